package org.ilplang.examples.stdlib;

import static org.ilplang.examples.stdlib.Enumeration.flag;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ilplang.Session;
import org.junit.jupiter.api.Test;

/** Curves, special ordered sets, soft constraints and charges. */
class CostsTest {
    private static final int[] XS = {-2, 0, 3, 4, 7};

    /** Returns the least and the most of the curve at x, which differ at a jump. */
    private static double[] curve(int[] xs, int[] ys, double x) {
        List<Double> found = new ArrayList<>();
        for (int k = 0; k + 1 < xs.length; k++) {
            if (xs[k] == x && xs[k + 1] == x) {
                found.addAll(List.of((double) ys[k], (double) ys[k + 1]));
            } else if (xs[k] <= x && x <= xs[k + 1]) {
                found.add(ys[k] + (ys[k + 1] - ys[k]) * (x - xs[k]) / (xs[k + 1] - xs[k]));
            }
        }
        found.sort(null);
        return new double[] {found.get(0), found.get(found.size() - 1)};
    }

    private static void follows(String block, int[] xs, int[] ys) {
        Enumeration.of("import std.piecewise; var x; use u = %s(x, %s, %s);", block, xs, ys)
                .over("2x", -6, 16)
                .spans("u.y", p -> 2 * xs[0] <= p[0] && p[0] <= 2 * xs[xs.length - 1], p -> curve(xs, ys, p[0] / 2.0));
    }

    @Test
    void curves() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3; trial++) {
            int[] ys = random.ints(XS.length, -9, 10).toArray();
            follows("piecewise", XS, ys);
            Enumeration.of("import std.piecewise; var x; use u = piecewise(x, %s, %s);", XS, ys)
                    .over("x", 0, 0)
                    .over("u.y", 0, 0)
                    .hasTightRelaxation();
        }
        follows("piecewise", new int[] {0, 2, 2, 5}, new int[] {0, 4, 9, 3});
        follows("convex_piecewise", XS, new int[] {5, 1, 1, 2, 11});
        follows("concave_piecewise", XS, new int[] {-5, 1, 4, 5, -1});
        for (String block : List.of("piecewise", "convex_piecewise", "concave_piecewise")) {
            follows(block, new int[] {1, 4}, new int[] {3, -3});
        }
    }

    @Test
    void convexUsesTakeNoBinary() {
        Session session = Enumeration.ENGINE.compile("""
                import std.piecewise; import std.soft;
                var x;
                use up = convex_piecewise(x, [0, 1, 3], [0, 1, 7]);
                use down = concave_piecewise(x, [0, 1, 3], [0, 5, 6]);
                use near = soft_between(x, 2, 2.5);
                minimize up.y - down.y + near.violation;
                """).newSession();
        assertEquals(-3, session.solve().objective(), 1e-9);
        assertEquals(0, session.form().integers());
    }

    @Test
    void specialOrderedSets() {
        for (int count : new int[] {1, 2, 4}) {
            for (int width : new int[] {1, 2}) {
                Enumeration.of("import std.piecewise; var x[1..%s] in [-1, 3]; use u = sos%s(x);", count, width)
                        .overEach("x", count, -1, 1)
                        .allows(p -> {
                            int[] used = IntStream.range(0, count)
                                    .filter(k -> p[k] != 0)
                                    .toArray();
                            return used.length == 0 || used[used.length - 1] - used[0] < width;
                        });
            }
        }
        Enumeration.of("import std.piecewise; var x[k in 1..3] in [k - 2, 3]; use u = sos1(x);")
                .over("x[1]", -1, 1)
                .over("x[2]", 0, 1)
                .over("x[3]", 1, 2)
                .allows(p -> p[0] == 0 && p[1] == 0);
    }

    private static Enumeration soft(String call) {
        return Enumeration.of("import std.soft; var x in [-3, 6]; use u = %s;", call)
                .over("x", -3, 6);
    }

    @Test
    void softConstraints() {
        soft("soft_at_most(x, 2)").gives("u.violation", p -> true, p -> Math.max(p[0] - 2, 0));
        soft("soft_at_least(x, 2)").gives("u.violation", p -> true, p -> Math.max(2 - p[0], 0));
        soft("soft_equal(x, 2)").gives("u.violation", p -> true, p -> Math.abs(p[0] - 2));
        soft("soft_equal(x, 2)").gives("u.over - u.under", p -> true, p -> p[0] - 2);
        soft("soft_between(x, 0, 3)")
                .gives("u.violation + 10 u.over", p -> true, p -> Math.max(-p[0], 0) + 11 * Math.max(p[0] - 3, 0));
        soft("soft_between(x, -inf, 3)").gives("u.violation", p -> true, p -> Math.max(p[0] - 3, 0));
        soft("breakable(x in [1, 2])").spans("u.violation", p -> true, p ->
                new double[] {flag(p[0] < 1 || p[0] > 2), 1});
    }

    private static Enumeration charge(String call) {
        return Enumeration.of("import std.charges; var x in [-1, 9]; use u = %s;", call)
                .over("x", -1, 9);
    }

    @Test
    void charges() {
        charge("fixed_charge(x, 10, 2)").spans("u.cost", p -> p[0] >= 0, p ->
                new double[] {10 * flag(p[0] > 0) + 2 * p[0], 10 + 2 * p[0]});
        charge("fixed_charge(x, 10, 2)").over("u.on", 0, 1).hasTightRelaxation();
        for (int size : new int[] {4, 20}) {
            charge("batch_charge(x, " + size + ", 7)").spans("u.cost", p -> p[0] >= 0, p ->
                    new double[] {7 * Math.ceil(p[0] / (double) size), 7 * Math.ceil(9.0 / size)});
        }
        String discount = "volume_discount(x, [0, 3, 7, 12], [5, 4, 2, 1])";
        charge(discount).spans("u.cost", p -> p[0] >= 0, p ->
                new double[] {p[0] * (p[0] >= 7 ? 2 : p[0] >= 3 ? 4 : 5), p[0] * (p[0] > 7 ? 2 : p[0] > 3 ? 4 : 5)});
        charge(discount).over("u.cost", 0, 0).hasTightRelaxation();
    }
}
