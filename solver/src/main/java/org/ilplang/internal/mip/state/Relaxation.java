package org.ilplang.internal.mip.state;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectIntIdentityHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.mip.cuts.Cut;
import org.ilplang.internal.mip.cuts.CutPool;
import org.ilplang.internal.mip.cuts.ProblemStructure;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;

/** The LP of the current node: the problem's rows, the cuts, and the domain's bounds. */
public final class Relaxation {
    /**
     * A cut leaves the LP after being slack at this many nodes. Fewer keeps the LP small, but changes its rows more.
     */
    public static final int MAX_CUT_AGE_IN_TREE = 30;

    private static final Cut[] NO_CUTS = new Cut[0];

    /** Changing the LP's rows is costly, so aged cuts wait until there is one for every so many rows. */
    private static final int ROWS_PER_AGED_CUT = 10;

    public final Simplex simplex;
    /** The last solution that was read, and its integer columns that are fractional. */
    public final double[] x;

    public final IntArrayList fractional = new IntArrayList();

    private final ProblemStructure structure;
    private final Problem problem;
    private final Domain domain;
    private final WorkCounter workCounter;
    private final List<Cut> cuts = new ArrayList<>();
    private final ObjectIntIdentityHashMap<Cut> placeOfCut = new ObjectIntIdentityHashMap<>();
    /** For how many solves each cut has been slack. */
    private final IntArrayList age = new IntArrayList();

    private final CutPool pool;
    private final int[] packing;
    private final float[] weights;
    private BooleanSupplier givesUp = () -> false;
    private long countedWork;
    private long countedIterations;

    Relaxation(ProblemStructure structure, Domain domain, CutPool pool, WorkCounter workCounter, long seed) {
        this.pool = pool;
        this.structure = structure;
        this.domain = domain;
        this.workCounter = workCounter;
        problem = structure.problem;
        simplex = new Simplex(problem, seed);
        x = new double[problem.n];
        packing = new int[problem.n + problem.m];
        weights = new float[packing.length];
        simplex.setStop(() -> {
            count(0);
            return workCounter.mustStop() || givesUp.getAsBoolean();
        });
    }

    public List<Cut> cuts() {
        return cuts;
    }

    /** Returns the cuts' rows, without the lazy rows among them. */
    public List<SparseRow> cutRows() {
        return cuts.stream()
                .filter(cut -> !cut.source.equals(LazySeparation.SOURCE))
                .map(cut -> cut.row)
                .toList();
    }

    public SparseRow row(int i) {
        return i < problem.m ? structure.row(i) : cuts.get(i - problem.m).row;
    }

    /** Deduced bounds on continuous columns are implied by the rows; below the root they would only add degeneracy. */
    public void syncBounds() {
        for (int j = domain.nextChangedColumn(); j >= 0; j = domain.nextChangedColumn()) {
            if (problem.integer[j]) {
                simplex.setColumnBounds(j, domain.lower(j), domain.upper(j));
            } else {
                simplex.setColumnBounds(j, domain.rootBound(Literals.up(j)), -domain.rootBound(Literals.down(j)));
            }
        }
    }

    /** After {@code OPTIMAL} the solution has been read. */
    public LpStatus solve(long iterationLimit) {
        syncBounds();
        LpStatus status = simplex.solve(Math.min(iterationLimit, workCounter.iterationsLeft()));
        if (status == LpStatus.FAILED) {
            simplex.resetBasis();
            status = simplex.solve(Math.min(iterationLimit, workCounter.iterationsLeft()));
        }
        if (status == LpStatus.OPTIMAL) {
            read();
        }
        count(2L * problem.n);
        return status;
    }

    /** Solves with no limit, but ends with {@code STOPPED} once the supplier says so. */
    public LpStatus solveUnless(BooleanSupplier condition) {
        givesUp = condition;
        LpStatus status = solve(Long.MAX_VALUE);
        givesUp = () -> false;
        return status;
    }

    public LpStatus probe(long iterationLimit) {
        syncBounds();
        LpStatus status = simplex.probe(Math.min(iterationLimit, workCounter.iterationsLeft()));
        count(2L * problem.n);
        return status;
    }

    private void count(long moreWork) {
        workCounter.spend(simplex.work() - countedWork + moreWork, simplex.iterations() - countedIterations);
        countedWork = simplex.work();
        countedIterations = simplex.iterations();
    }

    public void read() {
        simplex.readValues(x);
        fractional.elementsCount = 0;
        for (int j : structure.integerColumns) {
            if (Numerics.isFractional(x[j]) && x[j] > domain.lower(j) && x[j] < domain.upper(j)) {
                fractional.add(j);
            }
        }
    }

    /** Counts one more solve against each cut that is slack. */
    public void ageCuts() {
        for (int k = 0; k < cuts.size(); k++) {
            age.set(k, isSlack(k) ? age.get(k) + 1 : 0);
        }
    }

    private boolean isSlack(int cut) {
        return simplex.isBasic(problem.n + problem.m + cut);
    }

    public boolean contains(Cut cut) {
        return placeOfCut.containsKey(cut);
    }

    public boolean isTight(Cut cut) {
        int place = placeOfCut.getOrDefault(cut, -1);
        return place >= 0 && !isSlack(place);
    }

    private List<Cut> tightCuts() {
        List<Cut> tight = new ArrayList<>();
        for (int k = 0; k < cuts.size(); k++) {
            if (!isSlack(k)) {
                tight.add(cuts.get(k));
            }
        }
        return tight;
    }

    /** Adds cuts, and moves to the pool those that have been slack for so many solves. The LP must then be solved. */
    public void exchangeCuts(List<Cut> more, int maxAge) {
        boolean[] removed = new boolean[problem.m + cuts.size()];
        boolean any = !more.isEmpty();
        for (int k = 0; k < cuts.size(); k++) {
            removed[problem.m + k] = age.get(k) >= maxAge && isSlack(k);
            any |= removed[problem.m + k];
        }
        if (any) {
            exchange(removed, more);
        }
    }

    /** Drops every cut, tight or not. */
    public void clearCuts() {
        boolean[] removed = new boolean[problem.m + cuts.size()];
        Arrays.fill(removed, problem.m, removed.length, true);
        exchange(removed, List.of());
    }

    private void exchange(boolean[] removed, List<Cut> more) {
        int kept = 0;
        for (int k = 0; k < cuts.size(); k++) {
            if (removed[problem.m + k]) {
                pool.takeBack(cuts.get(k));
            } else {
                age.set(kept, age.get(k));
                cuts.set(kept++, cuts.get(k));
            }
        }
        cuts.subList(kept, cuts.size()).clear();
        age.elementsCount = kept;
        List<SparseRow> rows = new ArrayList<>(more.size());
        for (Cut cut : more) {
            cuts.add(cut);
            age.add(0);
            rows.add(cut.row);
        }
        placeOfCut.clear();
        for (int k = 0; k < cuts.size(); k++) {
            placeOfCut.put(cuts.get(k), k);
        }
        simplex.changeRows(removed, rows);
    }

    public StoredBasis storeBasis() {
        int count = 0;
        int basics = 0;
        for (int j = 0; j < packing.length; j++) {
            byte state = simplex.state(j);
            if (state != (j < problem.n ? Simplex.AT_LOWER : Simplex.BASIC)) {
                packing[count++] = j << 2 | state;
            }
            if (state == Simplex.BASIC) {
                weights[basics++] = (float) simplex.edgeWeight(j);
            }
        }
        return new StoredBasis(
                Arrays.copyOf(packing, count), tightCuts().toArray(NO_CUTS), Arrays.copyOf(weights, basics));
    }

    /** Brings back any of its cuts that have left the LP; while the rows are being changed, aged cuts go. */
    public void loadBasis(StoredBasis basis) {
        List<Cut> missing = new ArrayList<>();
        for (Cut cut : basis.tightCuts) {
            int place = placeOfCut.getOrDefault(cut, -1);
            if (place < 0) {
                missing.add(cut);
            } else {
                age.set(place, 0);
            }
        }
        boolean[] removed = new boolean[problem.m + cuts.size()];
        int aged = 0;
        for (int k = 0; k < cuts.size(); k++) {
            removed[problem.m + k] = age.get(k) >= MAX_CUT_AGE_IN_TREE;
            aged += removed[problem.m + k] ? 1 : 0;
        }
        if (!missing.isEmpty() || aged > removed.length / ROWS_PER_AGED_CUT) {
            exchange(removed, missing);
        }
        byte[] states = new byte[packing.length + cuts.size()];
        Arrays.fill(states, 0, problem.n, Simplex.AT_LOWER);
        for (int entry : basis.entries) {
            states[entry >> 2] = (byte) (entry & 3);
        }
        for (Cut cut : basis.tightCuts) {
            states[packing.length + placeOfCut.get(cut)] = Simplex.AT_UPPER;
        }
        syncBounds();
        simplex.setBasis(states);
        for (int j = 0, basics = 0; j < packing.length; j++) {
            if (states[j] == Simplex.BASIC) {
                simplex.setEdgeWeight(j, basis.weights[basics++]);
            }
        }
    }
}
