package org.ilplang.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.ilplang.internal.text.FileErrors;
import org.jspecify.annotations.Nullable;

/**
 * A file of records that only grows, and survives a kill at any moment.
 *
 * <p>Format 1 is the line {@code ilp sweep journal 1}, and then for each record its length, its CRC-32 and its cells.
 * A cell is a letter for its type, a length and UTF-8 text. Lengths are four bytes, high byte first. The journal ends
 * before the first record that is cut short or fails its check.
 */
public final class Journal implements Closeable {
    private static final String HEADING = "ilp sweep journal 1\n";
    private static final int FRAME = 2 * Integer.BYTES;

    private final Path path;
    /** Not a channel, which an interrupt would close. */
    private final RandomAccessFile file;

    /** Opens the journal, or starts it, and locks it against other processes. */
    public Journal(Path path) throws IOException {
        this.path = path;
        if (!Files.exists(path)) {
            Files.write(path, new byte[0]);
        }
        file = new RandomAccessFile(path.toFile(), "rw");
        try {
            lock();
            checkHeading();
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private void lock() throws IOException {
        try {
            if (file.getChannel().tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException sameProcess) {
            // Reported as for another process.
        }
        throw FileErrors.inFile(
                path.toString(), "another sweep is writing these results", "wait for it, or name another output file");
    }

    private void checkHeading() throws IOException {
        byte[] wanted = HEADING.getBytes(UTF_8);
        byte[] found = new byte[(int) Math.min(file.length(), wanted.length)];
        file.readFully(found);
        if (!Arrays.equals(found, 0, found.length, wanted, 0, found.length)) {
            throw FileErrors.inFile(
                    path.toString(),
                    "this is not a journal that this version of ilp can resume",
                    "move it, or delete it");
        }
        file.write(wanted, found.length, wanted.length - found.length);
    }

    /** Each cell is a string, a boolean, a double or a {@link BigDecimal}. Read the journal to its end first. */
    public void append(List<?> cells) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(new byte[FRAME]);
        for (Object cell : cells) {
            byte[] text = cell.toString().getBytes(UTF_8);
            out.write(
                    cell instanceof BigDecimal
                            ? 'N'
                            : cell instanceof Double ? 'D' : cell instanceof Boolean ? 'B' : 'T');
            out.writeInt(text.length);
            out.write(text);
        }
        byte[] record = bytes.toByteArray();
        ByteBuffer.wrap(record).putInt(record.length - FRAME).putInt(checksum(record, FRAME));
        file.write(record);
    }

    private static int checksum(byte[] bytes, int from) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, bytes.length - from);
        return (int) crc.getValue();
    }

    /** Forgets all records. */
    public void clear() throws IOException {
        file.setLength(HEADING.length());
        file.seek(HEADING.length());
    }

    public Cursor read() throws IOException {
        return new Cursor();
    }

    /** Goes through the records. At the end it cuts off any damaged rest, and leaves the journal ready to grow. */
    public final class Cursor {
        private final long length = file.length();
        private long at = HEADING.length();

        // Closing a second handle on the file would release the lock, so this reads through the first.
        private final DataInputStream in = new DataInputStream(new BufferedInputStream(new InputStream() {
            @Override
            public int read() throws IOException {
                return file.read();
            }

            @Override
            public int read(byte[] into, int offset, int count) throws IOException {
                return file.read(into, offset, count);
            }
        }));

        private Cursor() throws IOException {
            file.seek(at);
        }

        /** Returns null at the end, and must not be called after that. */
        public @Nullable List<Object> next() throws IOException {
            int size = length - at < FRAME ? 0 : in.readInt();
            if (size > 0 && size <= length - at - FRAME) {
                int checksum = in.readInt();
                byte[] record = in.readNBytes(size);
                if (checksum(record, 0) == checksum) {
                    at += FRAME + size;
                    return cells(ByteBuffer.wrap(record));
                }
            }
            file.setLength(at);
            file.seek(at);
            return null;
        }
    }

    private static List<Object> cells(ByteBuffer record) {
        List<Object> cells = new ArrayList<>();
        while (record.hasRemaining()) {
            byte type = record.get();
            byte[] bytes = new byte[record.getInt()];
            record.get(bytes);
            String text = new String(bytes, UTF_8);
            cells.add(
                    switch (type) {
                        case 'N' -> new BigDecimal(text);
                        case 'D' -> Double.valueOf(text);
                        case 'B' -> Boolean.valueOf(text);
                        default -> text;
                    });
        }
        return cells;
    }

    public void delete() throws IOException {
        close();
        Files.deleteIfExists(path);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
