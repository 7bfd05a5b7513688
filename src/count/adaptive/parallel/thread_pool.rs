//! Works through independent items on several threads, where there are any.

use crate::count::adaptive::equations::Work;

pub struct ThreadPool {
    threads: usize,
    /// Started only when some work is worth it; `Some(None)` if that failed.
    #[cfg(not(target_arch = "wasm32"))]
    pool: Option<Option<rayon::ThreadPool>>,
}

impl ThreadPool {
    pub fn threads(&self) -> usize {
        self.threads
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl ThreadPool {
    /// Less work than this is done sooner than it is handed out.
    const WORTHWHILE: Work = 1 << 22;

    /// 0 stands for one thread a core.
    pub fn new(threads: usize) -> Self {
        Self { threads: crate::count::threads::thread_count(threads), pool: None }
    }

    /// `work` is that of all the items.
    pub fn for_each<T: Send>(&mut self, items: &mut [T], work: Work, run: impl Fn(&mut T) + Sync) {
        use rayon::prelude::*;
        if self.threads > 1 && items.len() > 1 && work >= Self::WORTHWHILE {
            let start = || rayon::ThreadPoolBuilder::new().num_threads(self.threads).build().ok();
            if let Some(pool) = self.pool.get_or_insert_with(start) {
                return pool.install(|| items.par_iter_mut().with_max_len(1).for_each(&run));
            }
        }
        items.iter_mut().for_each(run);
    }
}

#[cfg(target_arch = "wasm32")]
impl ThreadPool {
    pub fn new(_threads: usize) -> Self {
        Self { threads: 1 }
    }

    pub fn for_each<T>(&mut self, items: &mut [T], _work: Work, run: impl Fn(&mut T)) {
        items.iter_mut().for_each(run);
    }
}
