//! Plans a week of shifts. The staff and the demand are Rust data; the rules are in `roster.pl`.
#![forbid(unsafe_code)]

use nicolog_runtime::{Error, Term, ToTerm};
use std::time::Duration;

mod model {
    include!(concat!(env!("OUT_DIR"), "/roster.rs"));
}

struct Person {
    name: &'static str,
    most_shifts: usize,
    /// Monday is 0.
    days_off: &'static [usize],
}

impl ToTerm for Person {
    fn to_term(&self) -> Term {
        Term::compound("person", [self.most_shifts.to_term(), self.days_off.to_term()])
    }
}

const STAFF: [Person; 5] = [
    Person { name: "Amara", most_shifts: 5, days_off: &[5, 6] },
    Person { name: "Björn", most_shifts: 4, days_off: &[0] },
    Person { name: "Chen", most_shifts: 4, days_off: &[2, 3] },
    Person { name: "Dara", most_shifts: 3, days_off: &[] },
    Person { name: "Emeka", most_shifts: 4, days_off: &[4] },
];
const DAY_NEEDS: [i64; 7] = [2, 2, 2, 2, 2, 1, 1];
const NIGHT_NEEDS: [i64; 7] = [1; 7];

/// Each person's shift on each day: 0 for none, 1 for the day shift and 2 for the night.
fn plan(staff: &[Person]) -> Result<Option<Vec<Vec<i64>>>, Error> {
    let people: Vec<Term> = staff.iter().map(Person::to_term).collect();
    let mut machine = model::machine()?;
    let mut rosters =
        model::roster(&mut machine, &people, &DAY_NEEDS, &NIGHT_NEEDS).time_limit(Duration::from_secs(60));
    rosters.next().transpose()
}

fn main() -> Result<(), Error> {
    let Some(roster) = plan(&STAFF)? else {
        println!("These people cannot cover the week.");
        return Ok(());
    };
    println!("       Mon   Tue   Wed   Thu   Fri   Sat   Sun");
    for (person, row) in STAFF.iter().zip(roster) {
        let shifts: Vec<&str> = row.iter().map(|&shift| ["-    ", "day  ", "night"][shift as usize]).collect();
        println!("{:6} {}", person.name, shifts.join(" ").trim_end());
    }
    Ok(())
}

#[test]
fn the_roster_keeps_every_rule() {
    let roster = plan(&STAFF).unwrap().unwrap();
    for (person, row) in STAFF.iter().zip(&roster) {
        assert!(row.iter().filter(|&&shift| shift != 0).count() <= person.most_shifts);
        assert!(person.days_off.iter().all(|&day| row[day] == 0));
        assert!(row.windows(2).all(|days| days != [2, 1]));
    }
    for day in 0..7 {
        let working = |shift| roster.iter().filter(|row| row[day] == shift).count() as i64;
        assert_eq!((working(1), working(2)), (DAY_NEEDS[day], NIGHT_NEEDS[day]));
    }
}

#[test]
fn too_few_people_have_no_roster() {
    assert_eq!(plan(&STAFF[..3]), Ok(None));
}
