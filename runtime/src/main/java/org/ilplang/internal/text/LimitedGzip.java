package org.ilplang.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks gzip, and refuses data that grows beyond reason. */
final class LimitedGzip extends GZIPInputStream {
    private static final long MOST_BYTES = 8L << 30;
    /** Real models and tables shrink 5 to 50 times. */
    private static final int MOST_GROWTH = 400;

    private static final long ANY_GROWTH_BELOW = 64L << 20;

    private final String displayName;
    private long packed;
    private long unpacked;

    LimitedGzip(InputStream in, String displayName) throws IOException {
        super(in, 1 << 14);
        this.displayName = displayName;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        packed += len;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        unpacked += Math.max(count, 0);
        if (unpacked > MOST_BYTES || (unpacked > ANY_GROWTH_BELOW && unpacked > MOST_GROWTH * packed)) {
            throw FileErrors.inFile(
                    displayName,
                    "the file unpacks to more than the limit of 8 GiB, or " + MOST_GROWTH + " times its size",
                    "if it really is that large, unpack it first");
        }
        return count;
    }
}
