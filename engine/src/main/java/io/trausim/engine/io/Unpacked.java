package io.trausim.engine.io;

import java.io.BufferedInputStream;
import java.util.List;
import java.util.Locale;

/**
 * The content of a file that may have been compressed or in an archive.
 *
 * @param name the file's, followed by that of the member if one was taken
 * @param warnings the damage that the unpacking has met so far; the list grows as the content is read
 */
public record Unpacked(BufferedInputStream content, String name, List<String> warnings) {
    /** The suffix that names the content's format, in lower case. */
    public String suffix() {
        String bare = name.toLowerCase(Locale.ROOT).replaceFirst("(\\.(gz|xz|bz2|zst))+$", "");
        return bare.substring(bare.lastIndexOf('.') + 1);
    }
}
