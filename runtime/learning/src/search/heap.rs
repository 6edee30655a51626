//! A queue of numbered items that gives the most active first.

const ABSENT: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct ActivityHeap {
    activities: Vec<f64>,
    order: Vec<u32>,
    places: Vec<u32>,
}

impl ActivityHeap {
    pub fn add(&mut self) -> u32 {
        let item = self.activities.len() as u32;
        self.activities.push(0.0);
        self.places.push(ABSENT);
        self.insert(item);
        item
    }

    pub fn activity(&self, item: u32) -> f64 {
        self.activities[item as usize]
    }

    #[inline]
    pub fn insert(&mut self, item: u32) {
        if self.places[item as usize] == ABSENT {
            self.order.push(item);
            self.sift_up(item, self.order.len() - 1);
        }
    }

    #[inline]
    pub fn bump(&mut self, item: u32, amount: f64) {
        self.activities[item as usize] += amount;
        if self.places[item as usize] != ABSENT {
            self.sift_up(item, self.places[item as usize] as usize);
        }
    }

    pub fn scale(&mut self, factor: f64) {
        self.activities.iter_mut().for_each(|activity| *activity *= factor);
    }

    pub fn pop(&mut self) -> Option<u32> {
        let (&top, last) = (self.order.first()?, self.order[self.order.len() - 1]);
        self.order.pop();
        let mut place = 0;
        while let Some(&left) = self.order.get(2 * place + 1) {
            let right = self.order.get(2 * place + 2).filter(|&&right| self.activity(right) > self.activity(left));
            let (child, child_place) = right.map_or((left, 2 * place + 1), |&right| (right, 2 * place + 2));
            if self.activity(child) <= self.activity(last) {
                break;
            }
            self.put(child, place);
            place = child_place;
        }
        if top != last {
            self.put(last, place);
        }
        self.places[top as usize] = ABSENT;
        Some(top)
    }

    #[inline]
    fn sift_up(&mut self, item: u32, mut place: usize) {
        while place > 0 && self.activity(self.order[(place - 1) / 2]) < self.activity(item) {
            self.put(self.order[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        self.put(item, place);
    }

    #[inline]
    fn put(&mut self, item: u32, place: usize) {
        (self.order[place], self.places[item as usize]) = (item, place as u32);
    }
}
