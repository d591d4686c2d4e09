package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.archive.Archives;
import io.trausim.e1.g704.Deframer;
import io.trausim.e1.text.PastedOctets;
import io.trausim.e1.text.TextLines;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Unpacks captures, and opens those that are not made of packets. */
public final class CaptureStreams {
    /** The most tracks in one capture: both directions of 64 lines. */
    public static final int MAX_TRACKS = 128;

    /** How much of a capture's start shows its format. */
    public static final int HEAD_OCTETS = 4096;
    /** How far a file of ones or zeros is followed in search of an E1 that starts in alarm: 4 s. */
    private static final int ALARM_OCTETS = 1 << 20;

    private CaptureStreams() {}

    /** Returns a buffered stream of a file's content, unpacked if it is compressed or an archive of one capture. */
    public static BufferedInputStream unpack(InputStream source, Consumer<String> warnings) throws IOException {
        return new Archives(CaptureStreams::mayBeCapture, warnings).open(source, "");
    }

    /** Whether a file that starts like this may hold a capture or speech, and is not a document or plain words. */
    public static boolean mayBeCapture(byte[] head) {
        if (!TextLines.isText(head)) {
            return !ForeignFiles.isDocument(head);
        }
        return new String(head, StandardCharsets.ISO_8859_1).startsWith("#!AMR") || PastedOctets.hasOctets(head);
    }

    /** Whether the start of a text has whole frames, one a line, rather than octets that have to be searched. */
    public static boolean hasOneFrameALine(byte[] head) throws IOException {
        return HexFrameReader.hasOneFrameALine(head);
    }

    /** Returns the next octets without using them up. */
    public static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] head = in.readNBytes(count);
        in.reset();
        return head;
    }

    /** The format of a capture that is known not to be a pcap. */
    public static CaptureFormat detectUnpacketed(BufferedInputStream in) throws IOException {
        byte[] head = peek(in, HEAD_OCTETS);

        if (TracerReader.matches(head)) {
            return CaptureFormat.TRACER;
        }
        if (RecorderReader.headerOctets(head) > 0) {
            return CaptureFormat.RECORDER;
        }
        if (TextLines.isText(head)) {
            return CaptureFormat.HEX;
        }
        byte[] start = startAfterAlarm(in);
        return Deframer.isFramed(start, false) || Deframer.isFramed(start, true) ? CaptureFormat.E1 : CaptureFormat.BIN;
    }

    /** The start of a raw file, or the first part of it that is neither all ones nor all zeros. */
    private static byte[] startAfterAlarm(BufferedInputStream in) throws IOException {
        in.mark(ALARM_OCTETS + 4 * HEAD_OCTETS);
        byte[] part = in.readNBytes(HEAD_OCTETS);
        for (int done = 0;
                done < ALARM_OCTETS && part.length == HEAD_OCTETS && startsInAlarm(part);
                done += HEAD_OCTETS) {
            part = in.readNBytes(HEAD_OCTETS);
        }
        in.reset();
        return part;
    }

    private static boolean startsInAlarm(byte[] part) {
        int count = 0;
        while (count < 64 && part[count] == part[0]) {
            count++;
        }
        return count == 64 && (part[0] == 0 || part[0] == -1);
    }

    /**
     * Starts to read any format but pcap. With null for {@code lsbFirst}, a raw E1's bit order is seen from its TS0.
     */
    public static CaptureReader openUnpacketed(CaptureFormat format, BufferedInputStream in, @Nullable Boolean lsbFirst)
            throws IOException {
        return switch (format) {
            case BIN -> new RawFrameReader(in, 1 << 1, "raw timeslot");
            case SUPERCHANNEL -> new RawFrameReader(in, Timeslots.ALL, "raw timeslots 1-31");
            case E1 -> new RawE1Reader(in, lsbFirst == null ? isFramedOnlyLsbFirst(startAfterAlarm(in)) : lsbFirst);
            case HEX -> new HexFrameReader(in);
            case PCAP -> throw new IllegalArgumentException("a pcap is opened by CaptureFiles");
            case TRACER -> new TracerReader(in);
            case RECORDER -> new RecorderReader(in, RecorderReader.headerOctets(peek(in, HEAD_OCTETS)));
        };
    }

    private static boolean isFramedOnlyLsbFirst(byte[] start) {
        return !Deframer.isFramed(start, false) && Deframer.isFramed(start, true);
    }
}
