package org.ilplang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.ilplang.form.Status;
import org.junit.jupiter.api.Test;

/** Random models with every linearised form have the optimum that enumerating their points gives. */
class LinearisationTest {
    private static final String[] NAMES = {"x", "y", "b", "c"};
    private static final String[] SIGNS = {"<=", ">=", "==", "!=", "<", ">"};

    private record Term(String text, ToIntFunction<int[]> value) {}

    private record Rule(String text, Predicate<int[]> holds) {}

    private final Random random = new Random(4);

    @Test
    void agreesWithEnumeration() {
        Engine engine = Engine.create();
        int infeasible = 0;
        for (int trial = 0; trial < 600; trial++) {
            Term objective = term(3);
            Rule rule = rule(3, false);
            String source = "var x integer in [-3, 4]; var y integer in [-2, 2]; var b, c binary; maximize z: "
                    + objective.text + "; subject to " + rule.text + ";";
            Integer best = null;
            for (int n = 0; n < 8 * 5 * 4; n++) {
                int[] point = {n % 8 - 3, n / 8 % 5 - 2, n / 40 % 2, n / 80};
                if (rule.holds.test(point) && (best == null || objective.value.applyAsInt(point) > best)) {
                    best = objective.value.applyAsInt(point);
                }
            }
            Result result = engine.compile(source).newSession().solve();
            assertEquals(best == null ? Status.INFEASIBLE : Status.OPTIMAL, result.status(), source);
            if (best == null) {
                infeasible++;
            } else {
                assertEquals(best.doubleValue(), result.objective(), 1e-6, source);
                assertTrue(
                        rule.holds.test(Stream.of(NAMES)
                                .mapToInt(name -> (int) result.value(name))
                                .toArray()),
                        source);
                assertEquals(Set.of(NAMES), result.values().keySet(), source);
            }
        }
        assertTrue(infeasible > 10 && infeasible < 300, "infeasible: " + infeasible);
    }

    private Term variable(int index) {
        return new Term(NAMES[index], point -> point[index]);
    }

    private Term term(int depth) {
        if (depth == 0) {
            return variable(random.nextInt(4));
        }
        Term a = term(random.nextInt(depth));
        Term b = term(depth - 1);
        Term c = variable(2 + random.nextInt(2));
        int k = random.nextInt(7) - 3;
        ToIntFunction<int[]> f = a.value;
        ToIntFunction<int[]> g = b.value;
        return switch (random.nextInt(7)) {
            case 0 -> new Term("abs(" + b.text + " + " + k + ")", p -> Math.abs(g.applyAsInt(p) + k));
            case 1 ->
                new Term(
                        "max(" + a.text + ", " + b.text + ", " + k + ")",
                        p -> Math.max(k, Math.max(f.applyAsInt(p), g.applyAsInt(p))));
            case 2 -> new Term("min(" + a.text + ", " + b.text + ")", p -> Math.min(f.applyAsInt(p), g.applyAsInt(p)));
            case 3 -> new Term("(" + c.text + " * " + b.text + ")", p -> c.value.applyAsInt(p) * g.applyAsInt(p));
            case 4 ->
                new Term("(" + b.text + " * (2b - 3c + " + k + "))", p -> g.applyAsInt(p) * (2 * p[2] - 3 * p[3] + k));
            default ->
                new Term("(" + a.text + " + " + k + " * " + b.text + ")", p -> f.applyAsInt(p) + k * g.applyAsInt(p));
        };
    }

    private Rule rule(int depth, boolean mayBeStrict) {
        int kind = depth == 0 ? 4 + random.nextInt(3) : random.nextInt(6);
        if (kind < 4) {
            Rule a = rule(depth - 1, mayBeStrict || kind >= 2);
            Rule b = rule(depth - 1, mayBeStrict);
            return switch (kind) {
                case 0 -> new Rule("(" + a.text + " and " + b.text + ")", a.holds.and(b.holds));
                case 1 -> new Rule("(" + a.text + " or " + b.text + ")", a.holds.or(b.holds));
                case 2 ->
                    new Rule(
                            "(" + a.text + " ==> " + b.text + ")",
                            a.holds.negate().or(b.holds));
                default -> new Rule("(not " + a.text + ")", a.holds.negate());
            };
        }
        Term e = term(random.nextInt(3));
        int k = random.nextInt(7) - 3;
        if (kind == 4) {
            return new Rule(
                    "(" + e.text + " in [" + k + ", " + (k + 2) + "])",
                    p -> Math.abs(e.value.applyAsInt(p) - k - 1) <= 1);
        }
        String sign = SIGNS[random.nextInt(mayBeStrict ? 6 : 4)];
        return new Rule("(" + e.text + " " + sign + " " + k + ")", p -> {
            int d = e.value.applyAsInt(p) - k;
            return d == 0
                    ? sign.contains("=") && !sign.equals("!=")
                    : sign.equals("!=") || sign.startsWith(d < 0 ? "<" : ">");
        });
    }
}
