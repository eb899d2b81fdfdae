package org.ilplang.bench.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.FormBuilder;
import org.ilplang.form.Rational;
import org.ilplang.form.Sense;

/** A seeded random model small enough to enumerate. Every number is a whole number of twelfths, or infinite. */
final class SmallModel {
    private static final int UNIT = 12;
    /** How far enumeration goes along a column that has no bound. */
    private static final int WINDOW = 12;

    private static final double INF = Double.POSITIVE_INFINITY;

    private final int n;
    private final double[][] rows;
    private final double[][] rowBounds;
    private final double[][] columnBounds;
    private final double[] cost;
    private final CanonicalForm form;

    SmallModel(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        n = random.nextInt(3) == 0 ? 2 : random.nextInt(1, 6);
        int m = random.nextInt(0, 5);
        boolean fractions = random.nextInt(3) == 0;
        int missing = random.nextInt(3) == 0 ? 3 : 0;
        double[] centre = new double[n];
        columnBounds = new double[n][];
        for (int j = 0; j < n; j++) {
            centre[j] = random.nextInt(-3, 4);
            columnBounds[j] = around(random, centre[j] * UNIT, 4, fractions);
            for (int side = 0; side < 2; side++) {
                if (missing > 0 && random.nextInt(5) < 2) {
                    columnBounds[j][side] = side == 0 ? -INF : INF;
                    missing--;
                }
            }
        }
        rows = new double[m][];
        rowBounds = new double[m][];
        for (int i = 0; i < m; i++) {
            rows[i] = numbers(random, 9, fractions);
            double value = dot(rows[i], centre) + (random.nextInt(3) == 0 ? UNIT * random.nextInt(-9, 10) : 0);
            double[] interval = around(random, value, 12, fractions);
            rowBounds[i] = switch (random.nextInt(6)) {
                case 0 -> new double[] {value, value};
                case 1, 2 -> new double[] {-INF, interval[1]};
                case 3 -> new double[] {interval[0], INF};
                default -> interval;
            };
        }
        cost = numbers(random, random.nextInt(10) == 0 ? 5000 : 9, fractions);
        form = build(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE, random.nextInt(-5, 6));
    }

    private double[] numbers(SplittableRandom random, int size, boolean fractions) {
        double[] numbers = new double[n];
        Arrays.setAll(
                numbers,
                j -> random.nextInt(6) == 0
                        ? 0
                        : random.nextInt(-size, size + 1) * UNIT / (fractions ? random.nextInt(1, 5) : 1));
        return numbers;
    }

    private static double[] around(SplittableRandom random, double centre, int reach, boolean fractions) {
        int grain = fractions ? 1 : UNIT;
        int steps = reach * UNIT / grain;
        return new double[] {centre - grain * random.nextInt(steps), centre + grain * random.nextInt(steps)};
    }

    private CanonicalForm build(Sense sense, int constant) {
        FormBuilder builder = CanonicalForm.builder().sense(sense).constant(constant);
        for (int j = 0; j < n; j++) {
            builder.addColumn(-INF, INF, true);
            builder.cost(j, twelfths(cost[j]));
            if (columnBounds[j][0] > -INF) {
                builder.columnLower(j, twelfths(columnBounds[j][0]));
            }
            if (columnBounds[j][1] < INF) {
                builder.columnUpper(j, twelfths(columnBounds[j][1]));
            }
        }
        for (int i = 0; i < rows.length; i++) {
            builder.addRow(-INF, INF);
            for (int j = 0; j < n; j++) {
                builder.addTerm(j, twelfths(rows[i][j]));
            }
            if (rowBounds[i][0] > -INF) {
                builder.rowLower(i, twelfths(rowBounds[i][0]));
            }
            if (rowBounds[i][1] < INF) {
                builder.rowUpper(i, twelfths(rowBounds[i][1]));
            }
        }
        return builder.build();
    }

    private static Rational twelfths(double count) {
        return Rational.of((long) count, UNIT);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    CanonicalForm form() {
        return form;
    }

    /** Returns whether a point meets every interval, to within a tolerance in twelfths. */
    boolean holds(double[] x, double tolerance) {
        for (int k = 0; k < n + rows.length; k++) {
            double value = k < n ? UNIT * x[k] : dot(rows[k - n], x);
            double[] bounds = k < n ? columnBounds[k] : rowBounds[k - n];
            if (value < bounds[0] - tolerance || value > bounds[1] + tolerance) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a direction improves the objective and never meets a bound. */
    boolean isRay(double[] d) {
        for (int k = 0; k < n + rows.length; k++) {
            double rate = k < n ? d[k] : dot(rows[k - n], d);
            double[] bounds = k < n ? columnBounds[k] : rowBounds[k - n];
            if (Math.abs(rate) > 1e-7 && Double.isFinite(bounds[rate < 0 ? 0 : 1])) {
                return false;
            }
        }
        return form.sense().sign() * dot(cost, d) < -1e-9;
    }

    /** Returns every integer point; along a missing bound, those within the window. */
    List<double[]> points() {
        List<double[]> points = new ArrayList<>();
        enumerate(0, new double[n], points);
        return points;
    }

    private void enumerate(int j, double[] x, List<double[]> points) {
        if (j == n) {
            if (holds(x, 0)) {
                points.add(x.clone());
            }
            return;
        }
        int last = (int) Math.min(WINDOW, Math.floor(columnBounds[j][1] / UNIT));
        for (int value = (int) Math.max(-WINDOW, Math.ceil(columnBounds[j][0] / UNIT)); value <= last; value++) {
            x[j] = value;
            enumerate(j + 1, x, points);
        }
    }
}
