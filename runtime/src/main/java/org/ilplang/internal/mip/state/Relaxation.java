package org.ilplang.internal.mip.state;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.mip.cuts.Cut;
import org.ilplang.internal.mip.cuts.CutPool;
import org.ilplang.internal.mip.cuts.Structure;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;

/** The LP of the current node: the problem's rows, the cuts, and the domain's bounds. */
public final class Relaxation {
    public final Simplex simplex;
    /** The last solution that was read, and its integer columns that are not whole. */
    public final double[] x;

    public final IntArrayList fractional = new IntArrayList();

    private final Structure structure;
    private final Problem problem;
    private final Domain domain;
    private final Effort effort;
    private final List<Cut> cuts = new ArrayList<>();
    private final IntIntHashMap placeOfCut = new IntIntHashMap();
    /** For how many solves each cut has been slack. */
    private final IntArrayList idle = new IntArrayList();

    private int[] packing = new int[0];
    private long countedWork;
    private long countedIterations;

    Relaxation(Structure structure, Domain domain, Effort effort, long seed) {
        this.structure = structure;
        this.domain = domain;
        this.effort = effort;
        problem = structure.problem;
        simplex = new Simplex(problem, seed);
        simplex.setStop(effort.stop);
        x = new double[problem.n];
    }

    public List<Cut> cuts() {
        return cuts;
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
        LpStatus status = simplex.solve(Math.min(iterationLimit, effort.iterationsLeft()));
        if (status == LpStatus.FAILED) {
            simplex.resetBasis();
            status = simplex.solve(Math.min(iterationLimit, effort.iterationsLeft()));
        }
        if (status == LpStatus.OPTIMAL) {
            read();
        }
        count();
        return status;
    }

    public LpStatus probe(long iterationLimit) {
        syncBounds();
        LpStatus status = simplex.probe(Math.min(iterationLimit, effort.iterationsLeft()));
        count();
        return status;
    }

    private void count() {
        effort.spend(simplex.work() - countedWork + 2L * problem.n, simplex.iterations() - countedIterations);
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

    public void addCuts(List<Cut> more) {
        List<SparseRow> rows = new ArrayList<>(more.size());
        for (Cut cut : more) {
            placeOfCut.put(cut.id, cuts.size());
            cuts.add(cut);
            idle.add(0);
            rows.add(cut.row);
        }
        simplex.addRows(rows);
    }

    /** Counts one more solve against each cut that is slack. */
    public void ageCuts() {
        for (int k = 0; k < cuts.size(); k++) {
            idle.set(k, simplex.isBasic(problem.n + problem.m + k) ? idle.get(k) + 1 : 0);
        }
    }

    /** Moves the cuts that have long been slack to the pool, if there are at least so many. Returns whether it did. */
    public boolean removeIdleCuts(int solves, int fewest, CutPool pool) {
        boolean[] removed = new boolean[problem.m + cuts.size()];
        int count = 0;
        for (int k = 0; k < cuts.size(); k++) {
            removed[problem.m + k] = idle.get(k) >= solves && simplex.isBasic(problem.n + problem.m + k);
            count += removed[problem.m + k] ? 1 : 0;
        }
        if (count < Math.max(1, fewest)) {
            return false;
        }
        simplex.removeRows(removed);
        placeOfCut.clear();
        int kept = 0;
        for (int k = 0; k < cuts.size(); k++) {
            if (removed[problem.m + k]) {
                pool.takeBack(cuts.get(k));
            } else {
                placeOfCut.put(cuts.get(k).id, kept);
                idle.set(kept, idle.get(k));
                cuts.set(kept++, cuts.get(k));
            }
        }
        cuts.subList(kept, cuts.size()).clear();
        idle.elementsCount = kept;
        return true;
    }

    /**
     * Lists the variables that differ from the slack basis, each with its state in the low two bits. A cut goes by its
     * id, so the list outlives changes to the LP's rows, and suits another thread's LP.
     */
    public int[] packBasis() {
        int modelVariables = problem.n + problem.m;
        if (packing.length < modelVariables + cuts.size()) {
            packing = new int[modelVariables + 2 * cuts.size()];
        }
        int count = 0;
        for (int j = 0; j < modelVariables + cuts.size(); j++) {
            byte state = simplex.state(j);
            if (state != (j < problem.n ? Simplex.AT_LOWER : Simplex.BASIC)) {
                packing[count++] =
                        (j < modelVariables ? j : modelVariables + cuts.get(j - modelVariables).id) << 2 | state;
            }
        }
        return Arrays.copyOf(packing, count);
    }

    public void loadBasis(int[] packed) {
        int modelVariables = problem.n + problem.m;
        byte[] states = new byte[modelVariables + cuts.size()];
        Arrays.fill(states, 0, problem.n, Simplex.AT_LOWER);
        for (int entry : packed) {
            int j = entry >> 2;
            int place = j < modelVariables ? 0 : placeOfCut.getOrDefault(j - modelVariables, -1);
            if (place >= 0) {
                states[Math.min(j, modelVariables) + place] = (byte) (entry & 3);
            }
        }
        syncBounds();
        simplex.setBasis(states);
    }
}
