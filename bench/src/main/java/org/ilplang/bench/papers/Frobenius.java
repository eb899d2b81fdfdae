package org.ilplang.bench.papers;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.FormBuilder;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;

/** An equality knapsack at the largest amount that its coins cannot pay, and at the next. */
final class Frobenius {
    private static final int[] COINS = {12223, 12224, 36674, 61119, 85569};
    private static final int LARGEST_UNPAID = 89_643_481;

    private Frobenius() {}

    /** Returns whether {@code hyperplane} settled both. */
    static boolean run(String peer) {
        System.out.printf("%nThe Frobenius knapsack, within 10 s%n| amount | method | status | s |%n");
        boolean right = true;
        for (int amount = LARGEST_UNPAID; amount <= LARGEST_UNPAID + 1; amount++) {
            FormBuilder builder = CanonicalForm.builder();
            builder.addRow(amount, amount);
            for (int coin : COINS) {
                builder.addTerm(builder.addColumn(0, Double.POSITIVE_INFINITY, true), coin);
            }
            CanonicalForm form = builder.build();
            Solution ours = Methods.solve(form, "hyperplane", Map.of("time_limit", 10));
            right &= ours.status() == (amount == LARGEST_UNPAID ? Status.INFEASIBLE : Status.OPTIMAL);
            for (Solution solution : List.of(ours, Methods.solve(form, peer, Map.of("time_limit", 10)))) {
                System.out.printf(
                        Locale.ROOT,
                        "| %d | `%s` | %s | %.3f |%n",
                        amount,
                        solution.method(),
                        solution.status(),
                        solution.seconds());
            }
        }
        return right;
    }
}
