"""Vector instructions that let one search serve many sources at once.

Each works on whole rows of C-contiguous 2-D arrays. They are written in LLVM's portable vector
types because Numba does not vectorise short masked loops; a processor with narrower registers
runs each as several instructions.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

LANES = 32  # float64 lanes in a row of path counts
WORDS = 8  # 64-bit words in a row of source bits

_DOUBLES = ir.VectorType(ir.DoubleType(), LANES)
_WORDS = ir.VectorType(ir.IntType(64), WORDS)


def _row(context: Any, builder: Any, signature: Any, args: Any, at: int, vector: Any) -> Any:
    """A pointer to row `args[at + 1]` of the array `args[at]`."""
    array = context.make_array(signature.args[at])(context, builder, args[at])
    row = context.cast(builder, args[at + 1], signature.args[at + 1], types.int64)
    first = builder.gep(array.data, [builder.mul(row, ir.IntType(64)(vector.count))])
    return builder.bitcast(first, vector.as_pointer())


def _masked(builder: Any, pointer: Any, mask: Any) -> Any:
    bits = builder.bitcast(mask, ir.VectorType(ir.IntType(1), LANES))
    return builder.select(bits, builder.load(pointer, align=8), ir.Constant(_DOUBLES, None))


def _lane_sum(builder: Any, vector: Any) -> Any:
    """Pairwise, in a fixed order, so that every processor rounds alike."""
    while (width := vector.type.count) > 1:
        kind = ir.VectorType(ir.IntType(32), width // 2)
        halves = (list(range(width // 2)), list(range(width // 2, width)))
        low, high = (builder.shuffle_vector(vector, vector, ir.Constant(kind, h)) for h in halves)
        vector = builder.fadd(low, high)
    return builder.extract_element(vector, ir.IntType(32)(0))


@intrinsic
def _add_lanes(typing: Any, to: Any, i: Any, source: Any, j: Any, mask: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        target = _row(context, builder, signature, args, 0, _DOUBLES)
        added = _masked(builder, _row(context, builder, signature, args, 2, _DOUBLES), args[4])
        builder.store(builder.fadd(builder.load(target, align=8), added), target, align=8)

    return types.void(to, i, source, j, types.uint32), generate


@intrinsic
def _dot_lanes(typing: Any, a: Any, i: Any, b: Any, j: Any, mask: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        left = builder.load(_row(context, builder, signature, args, 0, _DOUBLES), align=8)
        right = _masked(builder, _row(context, builder, signature, args, 2, _DOUBLES), args[4])
        return _lane_sum(builder, builder.fmul(left, right))

    return types.float64(a, i, b, j, types.uint32), generate


@intrinsic
def _invert_lanes(typing: Any, to: Any, i: Any, over: Any, scale: Any, plus: Any, mask: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        def whole(at: int) -> Any:
            array = context.make_array(signature.args[at])(context, builder, args[at])
            return builder.bitcast(array.data, _DOUBLES.as_pointer())

        target, zeros = (
            _row(context, builder, signature, args, 0, _DOUBLES),
            ir.Constant(_DOUBLES, None),
        )
        first = builder.insert_element(zeros, args[3], ir.IntType(32)(0))
        everywhere = ir.Constant(ir.VectorType(ir.IntType(32), LANES), None)
        top = builder.fmul(
            builder.load(whole(2), align=8), builder.shuffle_vector(first, zeros, everywhere)
        )
        old = builder.load(target, align=8)
        new = builder.fadd(builder.fdiv(top, old), builder.load(whole(4), align=8))
        bits = builder.bitcast(args[5], ir.VectorType(ir.IntType(1), LANES))
        builder.store(builder.select(bits, new, old), target, align=8)
        builder.store(zeros, whole(4), align=8)

    return types.void(to, i, over, types.float64, plus, types.uint32), generate


@intrinsic
def _or_words(typing: Any, to: Any, i: Any, source: Any, j: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        target = _row(context, builder, signature, args, 0, _WORDS)
        added = builder.load(_row(context, builder, signature, args, 2, _WORDS), align=8)
        builder.store(builder.or_(builder.load(target, align=8), added), target, align=8)

    return types.void(to, i, source, j), generate


@intrinsic
def _count_bits(typing: Any, word: Any) -> Any:
    return types.int64(types.uint64), lambda context, builder, _, args: builder.ctpop(args[0])


add_lanes: Any = _add_lanes  # to[i, k] += source[j, k] for each bit k of mask
dot_lanes: Any = _dot_lanes  # the sum of a[i, k] * b[j, k] over each bit k of mask
# to[i, k] = over[k] * scale / to[i, k] + plus[0, k] for each bit k of mask; then plus is cleared
invert_lanes: Any = _invert_lanes
or_words: Any = _or_words  # to[i] |= source[j]
count_bits: Any = _count_bits
