//! What the operating system says that a process has used.

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

/// Does `work`, and gives the seconds of processor time that `who` used meanwhile.
pub fn timed<T>(who: UsageWho, work: impl FnOnce() -> T) -> (f64, T) {
    let seconds = || {
        let usage = getrusage(who).expect("a process may ask about itself and its children");
        (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
    };
    let start = seconds();
    let result = std::hint::black_box(work());
    (seconds() - start, result)
}

/// The most bytes that this process has had resident, on Linux. `getrusage` would count its parent's too.
pub fn peak_bytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().strip_suffix(" kB")?;
    Some(kibibytes.parse::<f64>().ok()? * 1024.0)
}
