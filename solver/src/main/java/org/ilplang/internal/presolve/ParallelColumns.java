package org.ilplang.internal.presolve;

import com.carrotsearch.hppc.LongIntHashMap;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.sparse.Numerics;

/** Where a column and its cost are {@code r} times another's, {@code x + r z} takes the place of both. */
final class ParallelColumns implements PresolveRule {
    /** Postsolve divides by the ratio, which would magnify the tolerance. */
    private static final double WIDEST_RATIO = 1e3;

    /** Postsolve subtracts a bound from the sum, and a larger one would swallow its digits. */
    private static final double LARGEST_BOUND = 1e6;

    @Override
    public boolean suits(PresolveGoal goal) {
        return goal != PresolveGoal.ALL_POINTS;
    }

    @Override
    public void apply(Workspace w, long since) {
        LongIntHashMap firstWithHash = new LongIntHashMap(w.columns.length);
        double[] dense = new double[w.rows.length];
        w.visit(w.columns, 0, j -> {
            MatrixLine column = w.columns[j];
            if (column.size > 0 && isModest(column.lower) && isModest(column.upper)) {
                float relativeCost = (float) (w.cost[j] / column.value[column.placeOfLeastIndex()]) + 0.0f;
                long hash = column.hashOfDirection() + 2L * Float.floatToIntBits(relativeCost) + (w.integer[j] ? 1 : 0);
                int earlier = firstWithHash.getOrDefault(hash, -1);
                if (earlier < 0 || !merge(w, earlier, j, dense)) {
                    firstWithHash.put(hash, j);
                }
            }
        });
    }

    private static boolean isModest(double bound) {
        return Double.isInfinite(bound) || Math.abs(bound) <= LARGEST_BOUND;
    }

    private static boolean merge(Workspace w, int kept, int gone, double[] dense) {
        MatrixLine x = w.columns[kept];
        MatrixLine z = w.columns[gone];
        double ratio = x.ratioTo(z, dense);
        double widest = w.integer[kept] ? 1 : WIDEST_RATIO;
        if (w.integer[kept] != w.integer[gone]
                || !(Math.abs(ratio) <= widest && Math.abs(ratio) >= 1 / widest)
                || Math.abs(w.cost[gone] - ratio * w.cost[kept]) > Numerics.ROUNDING * Math.abs(w.cost[gone])
                || (w.integer[kept] && !(hasWholeBounds(x) && hasWholeBounds(z)))) {
            return false;
        }
        double least = ratio * (ratio > 0 ? z.lower : z.upper);
        double most = ratio * (ratio > 0 ? z.upper : z.lower);
        w.postsolveStack.add(new Merged(kept, gone, ratio, x.lower, x.upper, least, most));
        w.removeColumn(gone);
        w.setColumnBounds(kept, x.lower + least, x.upper + most);
        return true;
    }

    private static boolean hasWholeBounds(MatrixLine column) {
        return column.lower == Math.rint(column.lower) && column.upper == Math.rint(column.upper);
    }

    /** Splits the sum so that one of the two is on a bound. The range of {@code r z} is from least to most. */
    private record Merged(int x, int z, double ratio, double lower, double upper, double least, double most)
            implements PostsolveStep {
        @Override
        public void describeTo(RowRewriter rewriter) {
            rewriter.setNonlinear(x);
            rewriter.setNonlinear(z);
        }

        @Override
        public void apply(BasicSolution v) {
            double sum = v.x[x];
            boolean zIsOnBound = true;
            double part = 0;
            if (Double.isFinite(least) && sum - least <= upper) {
                part = least;
            } else if (Double.isFinite(most) && sum - most >= lower) {
                part = most;
            } else if ((Double.isFinite(upper) && sum - upper >= least) || Double.isFinite(lower)) {
                zIsOnBound = false;
                part = sum - (Double.isFinite(upper) && sum - upper >= least ? upper : lower);
            }
            v.x[z] = part / ratio + 0.0;
            v.x[x] = sum - part;
            if (v.hasDuals) {
                restoreStates(v, zIsOnBound, part);
            }
        }

        private void restoreStates(BasicSolution v, boolean zIsOnBound, double part) {
            v.d[z] = ratio * v.d[x];
            if (v.columnState[x] != Simplex.BASIC) {
                v.columnState[z] = BasicSolution.state(v.isColumnAtUpper(x) == (ratio > 0));
            } else if (zIsOnBound) {
                v.columnState[z] = BasicSolution.state((part == most) == (ratio > 0));
            } else {
                v.columnState[z] = Simplex.BASIC;
                v.columnState[x] = BasicSolution.state(Math.abs(v.x[x] - upper) < Math.abs(v.x[x] - lower));
            }
        }

        @Override
        public void project(double[] point) {
            point[x] += ratio * point[z];
        }
    }
}
