//! Machine code in memory. This is the only module with `unsafe`.

#![allow(unsafe_code, reason = "calling and freeing generated code cannot be checked by Rust")]

use cranelift_jit::JITModule;
use cranelift_module::FuncId;

use super::world::{Surroundings, Workspace, World};

pub struct Executable {
    module: Option<JITModule>,
    entry: Option<extern "C" fn(*mut World)>,
}

impl Executable {
    /// `build` must define a function of the C convention that takes a `World`, and that touches
    /// nothing outside the bounds stated there.
    pub fn new(
        module: JITModule,
        build: impl FnOnce(&mut JITModule) -> Option<FuncId>,
    ) -> Option<Self> {
        let mut executable = Self { module: Some(module), entry: None };
        let module = executable.module.as_mut()?;
        let root = build(module)?;
        module.finalize_definitions().ok()?;
        // SAFETY: the function has this signature, and the module keeps its code until `drop`.
        // Only `run` calls it, with a world that is fresh.
        executable.entry = Some(unsafe {
            std::mem::transmute::<*const u8, extern "C" fn(*mut World)>(
                module.get_finalized_function(root),
            )
        });
        Some(executable)
    }

    /// Runs on the first cells of the workspace, and gives the cells that were left there.
    pub fn run<'w>(
        &self,
        workspace: &'w mut Workspace,
        mut surroundings: Surroundings<'_>,
    ) -> &'w [i64] {
        // Every address in the world comes from these two borrows, which outlast the call.
        workspace.aim(&mut surroundings);
        let start = workspace.world.cells;
        self.entry.inspect(|entry| entry(&raw mut workspace.world));
        &workspace.cells[..(workspace.world.cells - start) / size_of::<i64>()]
    }
}

impl Drop for Executable {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: generated code calls nothing outside its module, so none of it is running,
            // and the only pointer to it goes with `self`.
            unsafe { module.free_memory() };
        }
    }
}
