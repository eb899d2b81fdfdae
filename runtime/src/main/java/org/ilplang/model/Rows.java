package org.ilplang.model;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ilplang.form.FormBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The constraints of a model, by number. A short, plain one is held in shared arrays, because a million small objects would keep the
 * garbage collector busier than building the model does.
 */
final class Rows {
    /** Beyond this many terms, a relation's own objects are a small part of it, and copying it would cost more. */
    private static final int MOST_PACKED_TERMS = 16;

    final BitSet dropped = new BitSet();

    private final Model model;

    /** Null for each one that is in the arrays. */
    private final List<@Nullable Relation> unpacked;

    private final DoubleArrayList lower;
    private final DoubleArrayList upper;
    private final DoubleArrayList constant;
    private final IntArrayList end;
    private final IntArrayList columns;
    private final DoubleArrayList coefficients;

    Rows(Model model, int expected) {
        this.model = model;
        unpacked = new ArrayList<>(expected);
        lower = new DoubleArrayList(expected);
        upper = new DoubleArrayList(expected);
        constant = new DoubleArrayList(expected);
        end = new IntArrayList(expected);
        columns = new IntArrayList(2 * expected);
        coefficients = new DoubleArrayList(2 * expected);
    }

    int size() {
        return end.size();
    }

    void add(Relation relation) {
        Terms terms = relation.terms;
        boolean isPacked = relation.isPlain() && terms.size <= MOST_PACKED_TERMS;
        for (int term = 0; isPacked && term < terms.size; term++) {
            columns.add(terms.columns[term]);
            coefficients.add(terms.coefficients[term]);
        }
        unpacked.add(isPacked ? null : relation);
        lower.add(relation.lower);
        upper.add(relation.upper);
        constant.add(terms.constant);
        end.add(columns.size());
    }

    void addAll(Rows more) {
        end.ensureCapacity(size() + more.size());
        for (int row = 0; row < more.size(); row++) {
            end.add(columns.size() + more.end.get(row));
        }
        unpacked.addAll(more.unpacked);
        lower.add(more.lower.buffer, 0, more.size());
        upper.add(more.upper.buffer, 0, more.size());
        constant.add(more.constant.buffer, 0, more.size());
        columns.add(more.columns.buffer, 0, more.columns.size());
        coefficients.add(more.coefficients.buffer, 0, more.columns.size());
    }

    private int start(int row) {
        return row == 0 ? 0 : end.get(row - 1);
    }

    Relation get(int row) {
        Relation relation = unpacked.get(row);
        if (relation != null) {
            return relation;
        }
        int from = start(row);
        int to = end.get(row);
        Terms terms = new Terms(
                from == to ? null : model,
                Arrays.copyOfRange(columns.buffer, from, to),
                Arrays.copyOfRange(coefficients.buffer, from, to),
                to - from,
                constant.get(row));
        return terms.between(lower.get(row), upper.get(row));
    }

    void set(int row, Relation relation) {
        unpacked.set(row, relation);
    }

    int termsOf(int row) {
        Relation relation = unpacked.get(row);
        return relation != null ? relation.terms.size : end.get(row) - start(row);
    }

    void addTo(FormBuilder form, int row) {
        Relation relation = unpacked.get(row);
        if (relation != null) {
            relation.addTo(form);
            return;
        }
        form.addRow(Decimals.sum(lower.get(row), -constant.get(row)), Decimals.sum(upper.get(row), -constant.get(row)));
        for (int term = start(row); term < end.get(row); term++) {
            form.addTerm(columns.get(term), coefficients.get(term));
        }
    }
}
