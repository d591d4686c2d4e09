package io.trausim.e1.archive;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** A way in which a file may be compressed or packed, known by its first octets. */
enum Wrapping {
    GZIP,
    XZ,
    BZIP2,
    ZSTD,
    ZIP,
    TAR;

    static final int HEAD_OCTETS = 512;

    /** What xz needs for its highest preset, and a little more. */
    private static final int MOST_XZ_KIB = 80 << 10;

    private static final int TAR_MAGIC_OFFSET = 257;

    static @Nullable Wrapping of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        String hex = HexFormat.of().formatHex(head, 0, Math.min(head.length, 6));
        if (hex.startsWith("1f8b08") && head.length > 3 && (head[3] & 0xE0) == 0) {
            return GZIP;
        }
        if (hex.equals("fd377a585a00")) {
            return XZ;
        }
        if (text.startsWith("BZh") && text.startsWith("1AY&SY", 4)) {
            return BZIP2;
        }
        // pzstd opens with a frame that is to be skipped.
        if (hex.startsWith("28b52ffd") || hex.startsWith("502a4d18")) {
            return ZSTD;
        }
        if (hex.startsWith("504b0304") || hex.startsWith("504b0506")) {
            return ZIP;
        }
        return text.startsWith("ustar", TAR_MAGIC_OFFSET) ? TAR : null;
    }

    boolean hasMembers() {
        return this == ZIP || this == TAR;
    }

    /** Starts to decompress a file that is no archive. Compressed parts that follow one another give one stream. */
    InputStream decompress(InputStream packed) throws IOException {
        return switch (this) {
            case GZIP -> new GZIPInputStream(packed, 1 << 16);
            case XZ -> new XZInputStream(packed, MOST_XZ_KIB);
            case BZIP2 -> new BZip2CompressorInputStream(packed, true);
            case ZSTD -> new ZstdInputStream(packed);
            case ZIP, TAR -> throw new IllegalStateException(this + " has members");
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
