"""Ask for memory before it is needed.

Once a graph outgrows the processor's caches, a kernel that follows its edges mostly waits for
memory, one read at a time. A loop that knows where it will be some steps on can have those reads
overlap. A prefetch changes no result, and one outside the array is harmless.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from graphs.runtime.arrays import Ints
from graphs.runtime.jit import kernel

AHEAD = 16  # steps: enough to cover a read from main memory
CACHED_NODES = 50_000  # up to about here a few values a node stay in cache, and it only costs
_LINE = 64


def _prefetcher(lines: int) -> Any:
    @intrinsic
    def fetch(typing: Any, array: Any, row: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
            view = context.make_array(array)(context, builder, args[0])
            byte, word = ir.IntType(8).as_pointer(), ir.IntType(32)
            call = cgutils.get_or_insert_function(
                builder.module,
                ir.FunctionType(ir.VoidType(), [byte, *[word] * 3]),
                "llvm.prefetch.p0",
            )
            offset = builder.mul(args[1], builder.extract_value(view.strides, 0))
            first = builder.gep(builder.bitcast(view.data, byte), [offset])
            for line in range(lines):
                # For reading, into every level of cache, as data.
                builder.call(
                    call, [builder.gep(first, [word(line * _LINE)]), *map(word, (0, 3, 1))]
                )

        return types.void(array, types.int64), generate

    return fetch


prefetch: Any = _prefetcher(1)  # the cache line where array[row] starts
prefetch_lanes: Any = _prefetcher(4)  # a whole row of `graphs.kernels.lanes.LANES` floats


@kernel
def prefetch_queued(start: Ints, neighbours: Ints, queue: Ints, head: int, tail: int) -> None:
    """For a loop that is about to go through the neighbours of each of `queue[head:tail]`."""
    if head + AHEAD < tail:
        prefetch(start, queue[head + AHEAD])
        prefetch(neighbours, start[queue[head + AHEAD // 2]])
