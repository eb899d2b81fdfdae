package org.ilplang.internal.papers.integer;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.IntStream;
import org.ilplang.form.Mark;
import org.ilplang.form.Rational;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.papers.table.Program;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.papers.table.Table;

/**
 * The rounds that both cutting-plane methods make: optimise, round, cut. When the cuts stall it draws a fresh
 * perturbation, and when that fails too it splits a variable's interval and goes on with the same rounds in each half.
 */
public final class CuttingPlanes {
    /** Cuts that may pass without lowering the bound by a whole step, before each change of tactics. */
    private static final int PATIENCE = 10;

    private static final int MOST_CUTS_BEFORE_SPLITTING = 100;
    /** Once cuts have stalled they seldom recover, so each half gets few. */
    private static final int CUTS_IN_A_HALF = 2;

    private static final int IDLE_CUTS_KEPT = 8;
    /** Cuts on cuts lengthen the fractions; this many more bits count as a stall. */
    private static final int GROWTH_IN_BITS = 256;

    /** The steps in which the papers differ. */
    public interface Steps {
        /** Solves the table's relaxation, and returns whether it is feasible. */
        boolean optimise(Table table);

        /** Offers the goal the roundings of a fractional optimum. The bound holds for all that is still to search. */
        void round(Rational[] point, Rational bound);

        /** Adds a cut that the table's position violates and returns its variable, or -1 if the position has moved. */
        int cut(Table table);
    }

    private record Half(Table table, Rational bound) {}

    private final Steps steps;
    private final Goal goal;
    private final Run run;
    private final Rational step;
    private final int keptRows;
    private final Deque<Half> waiting = new ArrayDeque<>();
    private boolean drawsCuts;
    private int mostBits = Integer.MAX_VALUE;

    /**
     * Prepares one search.
     *
     * @param step the distance between the values of the table's objective at integer points
     * @param keptRows how many rows were added to the table that are not cuts
     * @param drawsCuts whether cuts on the first table hold for the whole model
     */
    public CuttingPlanes(Steps steps, Goal goal, Run run, Rational step, int keptRows, boolean drawsCuts) {
        this.steps = steps;
        this.goal = goal;
        this.run = run;
        this.step = step;
        this.keptRows = keptRows;
        this.drawsCuts = drawsCuts;
    }

    /** Returns when the table holds no point that the goal wants. */
    public void search(Table first) {
        rounds(first, MOST_CUTS_BEFORE_SPLITTING);
        drawsCuts = false;
        while (!waiting.isEmpty()) {
            Half half = waiting.pop();
            if (goal.wants(half.bound)) {
                rounds(half.table, CUTS_IN_A_HALF);
            }
        }
    }

    private void rounds(Table table, int mostCuts) {
        Rational level = null;
        int stalled = 0;
        for (int cuts = 0; steps.optimise(table); cuts++) {
            Rational value = table.objective();
            Rational[] point = table.point();
            run.trace(() -> "relaxation: " + Fractions.text(point) + describe(value));
            if (drawsCuts) {
                run.markPoint("relaxation", point);
            }
            Rational bound = waiting.stream().map(Half::bound).reduce(value, Fractions::max);
            goal.limit(bound);
            if (Fractions.isInteger(point)) {
                goal.offer(point);
                return;
            }
            if (goal.wants(value)) {
                steps.round(point, bound);
            }
            if (!goal.wants(value)) {
                return;
            }
            Rational reached = value.divide(step).floor();
            stalled = reached.equals(level) ? stalled + 1 : 0;
            level = reached;
            mostBits = Math.min(mostBits, 2 * table.denominatorBits() + GROWTH_IN_BITS);
            if (cuts >= mostCuts || stalled >= 2 * PATIENCE || table.denominatorBits() > mostBits) {
                split(table, point, value);
                return;
            }
            table.forgetIdle(keptRows, IDLE_CUTS_KEPT);
            draw(table, steps.cut(table));
            if (stalled == PATIENCE) {
                run.count("perturbations");
                run.trace(() -> "the cuts stall: a fresh perturbation");
                table.perturb();
            }
        }
    }

    private String describe(Rational value) {
        return keptRows == 0 ? ", value " + run.shown(value) : "";
    }

    private void draw(Table table, int cut) {
        if (cut >= 0 && drawsCuts && run.draws()) {
            Program.Line line = table.variable(cut);
            run.mark(
                    Mark.Kind.CUT,
                    "cut " + run.counted("cuts"),
                    0 - line.row().approximate(0),
                    0 - line.row().approximate(1),
                    0 - line.interval().approximate(-1));
        }
    }

    private void split(Table table, Rational[] point, Rational value) {
        int column = IntStream.range(0, point.length)
                .boxed()
                .min(Comparator.comparing(j ->
                        Fractions.fractional(point[j]).subtract(Fractions.HALF).abs()))
                .orElseThrow();
        Rational at = point[column];
        run.count("splits");
        run.trace(() -> "the cuts stall: splitting the interval of "
                + table.variable(column).name() + " at " + at);
        table.forgetIdle(keptRows, 0);
        int nearer = Fractions.fractional(at).compareTo(Fractions.HALF) < 0 ? 1 : -1;
        for (int side : new int[] {-nearer, nearer}) {
            Table half = new Table(table);
            half.setInterval(column, table.interval(column).with(side, side > 0 ? at.floor() : at.ceil()));
            waiting.push(new Half(half, value));
        }
    }
}
