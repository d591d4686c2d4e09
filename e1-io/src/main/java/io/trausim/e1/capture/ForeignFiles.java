package io.trausim.e1.capture;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names the files that people bring although they are no captures, and says what to do with each. */
public final class ForeignFiles {
    private static final String FOR_CONVERT = ", not a capture of a line; 'trausim convert' reads it";
    private static final String FOR_ANOTHER_PROGRAM = "; make a WAV file of it, which 'trausim convert' reads";
    private static final String TO_PASTE = "; if it shows frames in hex, copy them into a text file";
    private static final String TO_PCAP = "; save it as pcapng with Wireshark";

    /** A kind of file, by a pattern for its first octets. */
    private record Kind(Pattern start, boolean document, String sentence) {
        Kind(String start, boolean document, String sentence) {
            this(Pattern.compile(start, Pattern.DOTALL), document, sentence);
        }

        boolean matches(byte[] head) {
            return start.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt();
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("(RIFF|RIFX|RF64)....WAVE", false, "a WAV file of audio" + FOR_CONVERT),
            new Kind("#!AMR", false, "an AMR speech file" + FOR_CONVERT),
            new Kind(
                    "([\\xd0-\\xdf].{32}){8}",
                    false, "a .gsm speech file" + FOR_CONVERT + ", by that suffix or with --format gsm"),
            new Kind(
                    "OggS\\x00|fLaC\\x00|ID3[\\x02-\\x04]\\x00|\\.snd\\x00|FORM....AIF|....ftyp",
                    true,
                    "an audio or video file" + FOR_ANOTHER_PROGRAM),
            new Kind("%PDF-", true, "a PDF document" + TO_PASTE),
            new Kind("\\xd0\\xcf\\x11\\xe0\\xa1\\xb1|\\{\\\\rtf", true, "an office document" + TO_PASTE),
            new Kind("(?i)(\\xef\\xbb\\xbf)?\\s*<(\\?xml|!doctype|html)", true, "an HTML or XML document" + TO_PASTE),
            new Kind(
                    "\\x89PNG\\r\\n|\\xff\\xd8\\xff[\\xe0\\xe1]..(JFIF|Exif)|GIF8[79]a",
                    true,
                    "a picture, not a capture"),
            new Kind("\\x7fELF[\\x01\\x02]", true, "a program, not a capture"),
            new Kind("7z\\xbc\\xaf\\x27\\x1c|Rar!\\x1a\\x07", false, "a 7z or RAR archive; unpack it first"),
            new Kind(
                    "\\x00\\x00\\x02\\x00\\x12\\x05\\x00\\x10",
                    false,
                    "a Tektronix K12 or K15 record file, which trausim cannot read; export its frames as hex text,"
                            + " as 'tshark -x' does, and give that to this command"),
            new Kind(
                    "snoop\\x00\\x00\\x00|GMBU|XCP\\x00|TRSNIFF data",
                    false,
                    "a packet capture of another program" + TO_PCAP),
            new Kind("\\s*\\{\"[^\\n]*\"type\":", false, "frames as JSON; 'trausim encode' makes a capture of them"));

    private ForeignFiles() {}

    /** What a file that starts like this is instead of a capture, as a sentence, or null if it may be one. */
    public static @Nullable String describe(byte[] head) {
        return KINDS.stream()
                .filter(kind -> kind.matches(head))
                .map(kind -> "it is " + kind.sentence)
                .findFirst()
                .orElse(null);
    }

    static boolean isDocument(byte[] head) {
        return KINDS.stream().anyMatch(kind -> kind.document && kind.matches(head));
    }
}
