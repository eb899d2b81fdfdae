package org.ilplang.bench.build;

import java.util.Arrays;

/** The floor for median.ilp: the arrays of its canonical form, filled by plain loops that know their sizes. */
public final class MedianByHand {
    private static final int SITES = 10_000;
    private static final int CUSTOMERS = 100;
    private static final int ROWS = CUSTOMERS + CUSTOMERS * SITES + 1;
    private static final int COLUMNS = SITES + CUSTOMERS * SITES;

    private final double[] rowLower = new double[ROWS];
    private final double[] rowUpper = new double[ROWS];
    private final int[] rowStart = new int[ROWS + 1];
    private final int[] entryColumn = new int[3 * CUSTOMERS * SITES + SITES];
    private final double[] entryValue = new double[entryColumn.length];
    private int rows;
    private int entries;

    private MedianByHand() {}

    public static void main(String[] arguments) {
        double[] cost = new double[COLUMNS];
        double[] lower = new double[COLUMNS];
        double[] upper = new double[COLUMNS];
        Arrays.fill(lower, 0);
        Arrays.fill(upper, 1);
        MedianByHand matrix = new MedianByHand();
        for (int c = 0; c < CUSTOMERS; c++) {
            for (int s = 0; s < SITES; s++) {
                cost[serve(c, s)] = Math.abs((c + 1) * 7919 % SITES - (s + 1));
                matrix.term(serve(c, s), 1);
            }
            matrix.endRow(1, 1);
        }
        for (int c = 0; c < CUSTOMERS; c++) {
            for (int s = 0; s < SITES; s++) {
                matrix.term(serve(c, s), 1);
                matrix.term(s, -1);
                matrix.endRow(Double.NEGATIVE_INFINITY, 0);
            }
        }
        for (int s = 0; s < SITES; s++) {
            matrix.term(s, 1);
        }
        matrix.endRow(10, 10);
        System.out.println(matrix.rows + " rows, " + cost.length + " columns, " + matrix.rowStart[ROWS] + " nonzeros");
    }

    private static int serve(int customer, int site) {
        return SITES + customer * SITES + site;
    }

    private void term(int column, double value) {
        entryColumn[entries] = column;
        entryValue[entries++] = value;
    }

    private void endRow(double lower, double upper) {
        rowLower[rows] = lower;
        rowUpper[rows] = upper;
        rowStart[++rows] = entries;
    }
}
