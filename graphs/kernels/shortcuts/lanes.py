"""Vector instructions on 64 neighbouring cells of a row of hop distances.

They take C-contiguous 2-D arrays of any unsigned type, and check no bounds. They are
written in LLVM's portable vector types because Numba does not vectorise such loops.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

WIDTH = 64


def _cells(context: Any, builder: Any, kind: Any, array: Any, row: Any, column: Any) -> Any:
    """A pointer to `array[row, column:column + WIDTH]`."""
    array = context.make_array(kind)(context, builder, array)
    width = builder.extract_value(array.shape, 1)
    first = builder.gep(array.data, [builder.add(builder.mul(row, width), column)])
    return builder.bitcast(
        first, ir.VectorType(ir.IntType(kind.dtype.bitwidth), WIDTH).as_pointer()
    )


def _in_every_lane(builder: Any, value: Any) -> Any:
    empty = ir.Constant(ir.VectorType(value.type, WIDTH), None)
    first = builder.insert_element(empty, value, ir.IntType(32)(0))
    return builder.shuffle_vector(
        first, empty, ir.Constant(ir.VectorType(ir.IntType(32), WIDTH), None)
    )


def _less_but_not_negative(builder: Any, a: Any, b: Any) -> Any:
    larger = builder.icmp_unsigned(">", a, b)
    return builder.select(larger, builder.sub(a, b), ir.Constant(a.type, None))


@intrinsic
def _set_lanes(typing: Any, array: Any, row: Any, mask: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        cells = _cells(context, builder, array, args[0], args[1], ir.IntType(64)(0))
        bits = builder.bitcast(args[2], ir.VectorType(ir.IntType(1), WIDTH))
        old = builder.load(cells, align=1)
        builder.store(builder.select(bits, _in_every_lane(builder, args[3]), old), cells, align=1)

    return types.void(array, types.int64, types.uint64, array.dtype), generate


@intrinsic
def _excess_lanes(typing: Any, array: Any, i: Any, j: Any, column: Any, extra: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        a, b = (
            builder.load(_cells(context, builder, array, args[0], row, args[3]), align=1)
            for row in args[1:3]
        )
        # Two subtractions, because b + extra could overflow.
        excess = _less_but_not_negative(builder, a, b)
        excess = _less_but_not_negative(builder, excess, _in_every_lane(builder, args[4]))
        wide = ir.VectorType(ir.IntType(64 if array.dtype.bitwidth > 16 else 32), WIDTH)
        add_up = cgutils.get_or_insert_function(
            builder.module,
            ir.FunctionType(wide.element, [wide]),
            f"llvm.vector.reduce.add.v{WIDTH}i{wide.element.width}",
        )
        return builder.zext(builder.call(add_up, [builder.zext(excess, wide)]), ir.IntType(64))

    return types.int64(array, types.int64, types.int64, types.int64, array.dtype), generate


# array[row, k] = value, for each bit k of mask
set_lanes: Any = _set_lanes
# the sum of max(0, array[i, k] − array[j, k] − extra), for the 64 values of k from column on
excess_lanes: Any = _excess_lanes
