//! The core's memory: a quick allocator, which leaves untouched the pages that are zero already.

#![allow(unsafe_code, reason = "an allocator deals in raw memory")]

use std::alloc::{GlobalAlloc, Layout};

use talc::wasm::{WasmDynamicTalc, new_wasm_dynamic_allocator};

/// A page that is only read takes no memory. The two stacks are 17 MB, and mostly never used.
const LARGE_BYTES: usize = 1 << 20;

struct Thrifty(WasmDynamicTalc);

#[global_allocator]
static ALLOCATOR: Thrifty = Thrifty(new_wasm_dynamic_allocator());

// SAFETY: each method keeps the contract by handing it on to talc.
unsafe impl GlobalAlloc for Thrifty {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { self.0.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { self.0.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { self.0.realloc(block, layout, size) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if layout.size() < LARGE_BYTES || layout.align() < align_of::<u64>() {
            return unsafe { self.0.alloc_zeroed(layout) };
        }
        let block = unsafe { self.0.alloc(layout) };
        if !block.is_null() {
            let (words, tail) = (layout.size() / 8, layout.size() % 8);
            // SAFETY: the words and the tail lie in the block, and are aligned. Every byte of
            // WebAssembly's memory has a value, which a volatile read takes as it is.
            unsafe {
                for word in (0..words).map(|at| block.cast::<u64>().add(at)) {
                    if word.read_volatile() != 0 {
                        word.write(0);
                    }
                }
                block.add(8 * words).write_bytes(0, tail);
            }
        }
        block
    }
}
