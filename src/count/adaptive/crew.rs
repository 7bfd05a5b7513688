//! Runs independent jobs on several threads, where there are any.

pub struct Crew {
    threads: usize,
    /// Started only when some work is worth it; `Some(None)` if that failed.
    #[cfg(not(target_arch = "wasm32"))]
    pool: Option<Option<rayon::ThreadPool>>,
}

#[cfg(not(target_arch = "wasm32"))]
impl Crew {
    /// Less work than this is done sooner than it is handed out.
    const WORTHWHILE: u64 = 1 << 22;
    const MOST_THREADS: usize = 256;

    /// 0 stands for one thread a core.
    pub fn new(threads: usize) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        Self { threads: if threads == 0 { cores() } else { threads }.min(Self::MOST_THREADS), pool: None }
    }

    /// The results come in the order of the jobs.
    pub fn map<J: Send, R: Send>(
        &mut self,
        jobs: &mut [J],
        work: u64,
        run: impl Fn(&mut J) -> R + Sync,
    ) -> Vec<R> {
        use rayon::prelude::*;
        if self.threads > 1 && jobs.len() > 1 && work >= Self::WORTHWHILE {
            let start = || rayon::ThreadPoolBuilder::new().num_threads(self.threads).build().ok();
            if let Some(pool) = self.pool.get_or_insert_with(start) {
                return pool.install(|| jobs.par_iter_mut().with_max_len(1).map(&run).collect());
            }
        }
        jobs.iter_mut().map(run).collect()
    }
}

#[cfg(target_arch = "wasm32")]
impl Crew {
    pub fn new(_threads: usize) -> Self {
        Self { threads: 1 }
    }

    pub fn map<J, R>(&mut self, jobs: &mut [J], _work: u64, run: impl Fn(&mut J) -> R) -> Vec<R> {
        jobs.iter_mut().map(run).collect()
    }
}

impl Crew {
    pub fn threads(&self) -> usize {
        self.threads
    }
}
