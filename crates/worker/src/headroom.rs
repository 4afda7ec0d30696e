//! Grows wasm's memory in large steps.
//!
//! The allocator asks for 64 KiB at a time, and V8 may answer each request with a garbage collection of its own. A
//! timeline's many small pages would spend a third of indexing that way.

const HEADROOM_BYTES: usize = 16 << 20;

/// Leaves the allocator one large free block. It never gives memory back, and the block is not touched.
pub fn ensure() {
    if cfg!(target_arch = "wasm32") {
        let mut block = Vec::<u8>::new();
        // Without the room, the allocator goes on in its own small steps.
        let _ = block.try_reserve_exact(HEADROOM_BYTES);
        std::hint::black_box(block);
    }
}
