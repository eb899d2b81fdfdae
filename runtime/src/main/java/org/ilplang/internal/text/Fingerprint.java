package org.ilplang.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 digest, to notice that contents have changed. */
public final class Fingerprint {
    private final MessageDigest digest;

    public Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** A file that cannot be read has a fingerprint too, since it may be readable later. */
    public static String of(Path file) {
        if (!Files.isRegularFile(file)) {
            return "none";
        }
        Fingerprint fingerprint = new Fingerprint();
        try (InputStream in = Files.newInputStream(file)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), fingerprint.digest));
            return fingerprint.finish();
        } catch (IOException e) {
            return "unreadable";
        }
    }

    public Fingerprint add(String part) {
        digest.update((part.length() + ":" + part).getBytes(StandardCharsets.UTF_8));
        return this;
    }

    public String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
