use nicolog_model::small_floor_root;
use num_bigint::BigInt;

#[test]
fn small_roots_round_down_on_both_sides_of_each_power() {
    for degree in (1..8).chain([31, 62, 63, 64, 1000]) {
        let signed_power = |root: i128| BigInt::from(root.abs()).pow(degree) * root.signum();
        let bases = [0, 1, 2, 3, 10, 511, 55_108, 2_097_151, 94_906_267, 1 << 31, 3_037_000_499];
        let powers = bases.into_iter().filter_map(|base: i64| base.checked_pow(degree)).chain([i64::MAX - 1]);
        for value in powers.flat_map(|power| [power - 1, power, power + 1]).flat_map(|size| [size, -size, !size]) {
            let root = i128::from(small_floor_root(value, degree.into()));
            assert!((signed_power(root)..signed_power(root + 1)).contains(&value.into()), "{value} {degree}");
        }
    }
}
