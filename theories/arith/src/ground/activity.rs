//! The unassigned variable that has been in most of the recent conflicts.

/// Each conflict counts this much more than the last.
const GROWTH: f64 = 1.05;

pub(super) struct Activity {
    scores: Vec<f64>,
    increment: f64,
    heap: Vec<u32>,
    /// By variable, its place in the heap.
    places: Vec<Option<u32>>,
}

impl Default for Activity {
    fn default() -> Self {
        Self { scores: Vec::new(), increment: 1.0, heap: Vec::new(), places: Vec::new() }
    }
}

impl Activity {
    pub(super) fn add_variable(&mut self) {
        self.scores.push(0.0);
        self.places.push(None);
        self.insert(self.scores.len() - 1);
    }

    pub(super) fn insert(&mut self, variable: usize) {
        if self.places[variable].is_none() {
            self.heap.push(variable as u32);
            self.rise(self.heap.len() - 1);
        }
    }

    pub(super) fn bump(&mut self, variable: usize) {
        self.scores[variable] += self.increment;
        self.places[variable].into_iter().for_each(|place| self.rise(place as usize));
    }

    pub(super) fn decay(&mut self) {
        self.increment *= GROWTH;
        if self.increment > 1e100 {
            self.scores.iter_mut().chain([&mut self.increment]).for_each(|it| *it *= 1e-100);
        }
    }

    /// In a tie the older variable comes first.
    fn precedes(&self, one: u32, other: u32) -> bool {
        (self.scores[one as usize], other) > (self.scores[other as usize], one)
    }

    fn put(&mut self, place: usize, variable: u32) {
        (self.heap[place], self.places[variable as usize]) = (variable, Some(place as u32));
    }

    fn rise(&mut self, mut place: usize) {
        let variable = self.heap[place];
        while place > 0 && self.precedes(variable, self.heap[(place - 1) / 2]) {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, variable);
    }

    pub(super) fn pop(&mut self) -> Option<usize> {
        let (first, last) = (*self.heap.first()?, self.heap.pop()?);
        let mut place = 0;
        while let Some(&left) = self.heap.get(2 * place + 1) {
            let is_right = self.heap.get(2 * place + 2).is_some_and(|&it| self.precedes(it, left));
            let child = 2 * place + 1 + usize::from(is_right);
            if !self.precedes(self.heap[child], last) {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        if first != last {
            self.put(place, last);
        }
        self.places[first as usize] = None;
        Some(first as usize)
    }
}
