//! The machine that a study ran on.

use std::fmt::{self, Display};

use serde_json::{Value, json};
use sysinfo::{CpuRefreshKind, MemoryRefreshKind, RefreshKind, System};

use crate::text::counted;

#[derive(Clone, Debug)]
pub(super) struct Hardware {
    pub(super) cpu: String,
    /// How many threads this process can run at once, within its affinity and its quota.
    pub(super) cores: usize,
    pub(super) physical_cores: Option<usize>,
    pub(super) memory_bytes: u64,
    pub(super) system: String,
    pub(super) vectors: String,
}

impl Hardware {
    pub(super) fn of_this_machine() -> Self {
        let wanted = RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing());
        let system =
            System::new_with_specifics(wanted.with_memory(MemoryRefreshKind::nothing().with_ram())).ok();
        let brand = system
            .as_ref()
            .and_then(|it| it.cpus().first())
            .map(|cpu| cpu.brand().trim())
            .filter(|brand| !brand.is_empty());
        Self {
            cpu: brand.unwrap_or("unknown processor").to_owned(),
            cores: std::thread::available_parallelism().map_or(1, usize::from),
            physical_cores: System::physical_core_count().ok(),
            memory_bytes: system.as_ref().map_or(0, System::total_memory),
            system: format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
            vectors: pram::vector_instructions().to_string(),
        }
    }

    pub(super) fn json(&self) -> Value {
        json!({
            "cpu": self.cpu,
            "cores": self.cores,
            "physical_cores": self.physical_cores,
            "memory_bytes": self.memory_bytes,
            "system": self.system,
            "vector_instructions": self.vectors,
        })
    }
}

impl Display for Hardware {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cpu, system, vectors, .. } = self;
        let (cores, memory) =
            (counted(self.cores, "core", "cores"), self.memory_bytes as f64 / f64::from(1 << 30));
        write!(f, "{cpu}, {cores} available, {vectors}, {memory:.1} GiB, {system}")
    }
}
