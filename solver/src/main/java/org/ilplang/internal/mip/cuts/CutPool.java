package org.ilplang.internal.mip.cuts;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.ObjectIdentityHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.sparse.Sorting;
import org.ilplang.internal.sparse.SparseRow;

/**
 * The cut pool: cuts that are not in the LP. It selects those of greatest efficacy that are not nearly parallel, and
 * forgets those that age without being selected.
 */
public final class CutPool {
    /** A pool of this size takes no cuts back from the LP, since every round scans it whole. */
    private static final int MAX_SIZE_FOR_RETURNS = 5000;

    /**
     * A cut ages by 1 in a round that passes it over, and by 2 if it is not violated. Keeping it longer slows rounds.
     */
    private static final int MAX_AGE = 6;

    /** The largest cosine between two cuts of a round. Nearly parallel cuts add rows but little strength. */
    private static final double MAX_PARALLELISM = 0.7;

    /** Limits the comparisons for parallelism, which grow with the square of the number of cuts. */
    private static final int SELECTION_WORK_PER_NONZERO = 100;

    /** Keeps the score finite when none of a cut's columns can move. */
    private static final double MIN_ACTIVE_NORM_SHARE = MipTolerances.AT_BOUND;

    /** A cut of this length scores half, because dense rows slow every pivot. */
    private static final double HALF_SCORE_LENGTH = 200.0;

    private static final class Entry {
        final Cut cut;
        int age;

        Entry(Cut cut) {
            this.cut = cut;
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    /** Of the cuts here and in the LP. */
    private final LongHashSet hashes = new LongHashSet();

    /** The cuts that were taken back and are still here. */
    private final ObjectIdentityHashSet<Cut> waiting = new ObjectIdentityHashSet<>();

    private final Consumer<Cut> debugCheck;
    private final double[] dense;

    /** Each new cut is passed to the check, which compares it with the debug solution. */
    public CutPool(int columns, Consumer<Cut> debugCheck) {
        dense = new double[columns];
        this.debugCheck = debugCheck;
    }

    void add(String source, SparseRow row, boolean integral) {
        Cut cut = new Cut(source, row, integral);
        if (hashes.add(cut.hash)) {
            debugCheck.accept(cut);

            entries.add(new Entry(cut));
        }
    }

    /** Takes back a cut that has left the LP. */
    public void takeBack(Cut cut) {
        if (entries.size() < MAX_SIZE_FOR_RETURNS && waiting.add(cut)) {
            hashes.add(cut.hash);
            entries.add(new Entry(cut));
        }
    }

    public void copyFrom(CutPool other) {
        other.entries.forEach(entry -> takeBack(entry.cut));
    }

    /** Takes out up to so many cuts, with up to so many entries between them. */
    public List<Cut> select(SeparationRound round, int maxCuts, long maxNonzeros) {
        double[] score = new double[entries.size()];
        int[] order = new int[entries.size()];
        int count = 0;
        for (int k = 0; k < entries.size(); k++) {
            Entry entry = entries.get(k);
            score[count] = score(entry.cut, round);
            order[count] = k;
            entry.age += score[count] > 0 ? 1 : 2;
            count += score[count] > 0 ? 1 : 0;
        }
        Sorting.descending(score, order, 0, count);
        List<Cut> chosen = new ArrayList<>();
        long room = maxNonzeros;
        round.begin("pool", SELECTION_WORK_PER_NONZERO * maxNonzeros);
        for (int k = 0; k < count && chosen.size() < maxCuts && room > 0 && !round.isOver(); k++) {
            Entry entry = entries.get(order[k]);
            if (isOrthogonalEnough(entry.cut, chosen, round)) {
                chosen.add(entry.cut);
                room -= entry.cut.row.size();
                entry.age = -1;
            }
        }
        for (Entry entry : entries) {
            if (entry.age > MAX_AGE) {
                hashes.remove(entry.cut.hash);
            }
            if (entry.age < 0 || entry.age > MAX_AGE) {
                waiting.remove(entry.cut);
            }
        }
        entries.removeIf(entry -> entry.age < 0 || entry.age > MAX_AGE);
        return chosen;
    }

    /** Takes out every cut that the point violates. */
    List<Cut> takeViolated(SeparationRound round) {
        List<Cut> violated = new ArrayList<>();
        entries.removeIf(entry -> score(entry.cut, round) > 0 && violated.add(entry.cut));
        violated.forEach(waiting::remove);
        return violated;
    }

    /** The distance cut off, counting only columns that can move to mend it, and favouring short cuts. */
    private static double score(Cut cut, SeparationRound round) {
        SparseRow row = cut.row;
        double violation = row.dot(round.x) - row.upper;
        round.work += row.size();
        if (violation < CutCleaner.MIN_EFFICACY * cut.norm) {
            return 0;
        }
        double squares = MIN_ACTIVE_NORM_SHARE * cut.norm * cut.norm;
        int active = 1;
        for (int k = 0; k < row.size(); k++) {
            int j = row.index[k];
            if (row.value[k] > 0
                    ? round.x[j] > round.lower[j] + MipTolerances.AT_BOUND
                    : round.x[j] < round.upper[j] - MipTolerances.AT_BOUND) {
                squares += row.value[k] * row.value[k];
                active++;
            }
        }
        return violation / Math.sqrt(squares * active) / (1 + row.size() / HALF_SCORE_LENGTH);
    }

    private boolean isOrthogonalEnough(Cut cut, List<Cut> chosen, SeparationRound round) {
        SparseRow row = cut.row;
        for (int k = 0; k < row.size(); k++) {
            dense[row.index[k]] = row.value[k];
        }
        boolean orthogonal = true;
        for (int k = 0; k < chosen.size() && orthogonal; k++) {
            Cut other = chosen.get(k);
            if (other.firstColumn <= cut.lastColumn && cut.firstColumn <= other.lastColumn) {
                orthogonal = other.row.dot(dense) <= MAX_PARALLELISM * cut.norm * other.norm;
                round.work += other.row.size();
            }
        }
        for (int j : row.index) {
            dense[j] = 0;
        }
        return orthogonal;
    }
}
