package org.ilplang.internal.papers.interval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ilplang.form.Rational;
import org.ilplang.internal.fractions.Fractions;
import org.ilplang.internal.fractions.Row;
import org.ilplang.internal.papers.integer.CuttingPlanes;
import org.ilplang.internal.papers.integer.FractionalCut;
import org.ilplang.internal.papers.integer.Goal;
import org.ilplang.internal.papers.table.Outcome;
import org.ilplang.internal.papers.table.ReferenceSystem;
import org.ilplang.internal.papers.table.Run;
import org.ilplang.internal.papers.table.Table;

/** The interval method with F-cuts (§3), and the rounding of each optimum (§4). */
final class IntervalSteps implements CuttingPlanes.Steps {
    private record Source(int variable, FractionalCut cut, Rational slope, Rational tieSlope) {}

    private final Goal goal;
    private final Run run;

    IntervalSteps(Goal goal, Run run) {
        this.goal = goal;
        this.run = run;
    }

    @Override
    public boolean optimise(Table table) {
        return ReferenceSystem.solve(table, ReferenceSystem.Reduction.INTEGER) == Outcome.OPTIMAL;
    }

    @Override
    public void round(Rational[] point, Rational bound) {
        Rational[] nearest =
                Fractions.point(point.length, j -> point[j].add(Fractions.HALF).floor());
        boolean feasible = goal.offer(nearest);
        run.trace(() -> "rounded: " + Fractions.text(nearest) + (feasible ? " is feasible" : " is not feasible"));
    }

    /** The deepest cut along the objective has the least {@code |Σ c_j g_j| / (1 - {y_k})}; {@code ξ} breaks ties. The sum leaves out reference variables of zero width, along which no point can move. */
    @Override
    public int cut(Table table) {
        int[] corner = IntStream.range(0, table.places())
                .map(j -> table.side(j) > 0 ? 1 : -1)
                .toArray();
        Row position = table.position();
        List<Source> sources = new ArrayList<>();
        for (int k = 0; k < table.variables(); k++) {
            if (!table.isReference(k) && !table.row(k).dot(position).isInteger()) {
                run.check();
                FractionalCut cut = FractionalCut.of(table, table.row(k), corner);
                // Each term of (c, ξ)·g is lexicographically negative, so negating the sum gives its size.
                Rational scale = cut.depth().negate();
                Row g = Row.of(Fractions.point(
                        corner.length,
                        j -> table.referenceInterval(j).isPoint()
                                ? Rational.ZERO
                                : cut.g().get(j)));
                sources.add(new Source(
                        k,
                        cut,
                        table.cost().dot(g).exact().divide(scale),
                        table.ties().dot(g).exact().divide(scale)));
            }
        }
        Source deepest =
                Collections.min(sources, Comparator.comparing(Source::slope).thenComparing(Source::tieSlope));
        String name = "cut" + run.count("cuts");
        int added = deepest.cut.addTo(table, name);
        run.trace(() -> "F-cut from " + table.variable(deepest.variable).name() + " = "
                + table.row(deepest.variable).dot(position).exact() + ": " + name + " = "
                + Fractions.sum(
                        table.places(),
                        deepest.cut.g()::get,
                        j -> table.variable(table.reference(j)).name())
                + " in " + table.interval(added));
        return added;
    }
}
