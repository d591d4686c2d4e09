package io.trausim.engine.capture;

import io.trausim.analyzer.scan.CaptureProbe;
import io.trausim.e1.capture.CaptureFormat;
import io.trausim.e1.capture.CaptureReader;
import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.capture.ForeignFiles;
import io.trausim.e1.capture.Rewindable;
import io.trausim.e1.capture.TrackMerger;
import io.trausim.e1.open.CaptureFiles;
import io.trausim.e1.pcap.PacketCapture;
import io.trausim.e1.text.PastedOctets;
import io.trausim.speech.file.SpeechFormat;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A capture whose format and layout have been settled by a first look at it, ready to be read from its start. */
final class OpenedCapture {
    /** How much of a capture is looked at first, and held meanwhile. */
    private static final int FIRST_LOOK_OCTETS = 16 << 20;

    private static final int LINES_HEAD_OCTETS = 16_384;
    /** This much text holds as many octets as {@link RawLayout} tries in each layout. */
    private static final int TEXT_HEAD_OCTETS = 4 << 20;

    final CaptureFormat format;
    final CaptureReader reader;

    /** When it began by the wall clock, if it says so. */
    final OptionalLong startMicros;

    final boolean hasOnlySignalling;
    final CaptureProbe firstLook;
    final boolean reversesBits;
    /** What has been found out about the file beyond its format, to follow the reader's description. */
    final String remark;
    /** Whether the remark names something that a user would not expect, so that every command should print it. */
    final boolean hasUnusualLayout;

    private final byte[] firstOctets;

    private final Rewindable rewindable;
    /** The start of a raw file in which the first look found nothing certain, or else empty. */
    private final byte[] unrecognisedHead;

    private record Content(BufferedInputStream in, CaptureFormat format, RawLayout layout, boolean pasted) {}

    private OpenedCapture(Content content, Capture capture, boolean needsDirection) throws IOException {
        format = content.format;
        firstOctets = CaptureStreams.peek(content.in, CaptureStreams.HEAD_OCTETS);
        boolean hasBareFrames = content.layout.shape() != RawLayout.Shape.TIMESLOTS;
        Boolean lsbFirst = capture.bitOrder == null ? null : (Boolean) (capture.bitOrder == Capture.BitOrder.LSB);
        boolean forcedReversal = Boolean.TRUE.equals(lsbFirst) && format != CaptureFormat.E1 && !hasBareFrames;
        boolean orderOpen = lsbFirst == null && format.hidesBitOrder() && !hasBareFrames;
        firstLook = new CaptureProbe(orderOpen, forcedReversal);
        rewindable = new Rewindable(content.in, FIRST_LOOK_OCTETS);
        if (needsDirection || format == CaptureFormat.BIN || orderOpen || hasSeveralTracks()) {
            CaptureReader firstReader =
                    open(content, new BufferedInputStream(rewindable), capture.cesopsnMask, lsbFirst);
            firstLook.read(firstReader);
            startMicros = firstReader.startMicros();
            hasOnlySignalling = firstReader.hasOnlySignalling();
        } else {
            startMicros = OptionalLong.empty();
            hasOnlySignalling = false;
        }
        boolean unrecognised = format == CaptureFormat.BIN && !firstLook.hasFoundProof();
        unrecognisedHead = unrecognised ? rewindable.head(RawLayout.HEAD_OCTETS) : new byte[0];
        rewindable.rewind();
        reader = open(content, new BufferedInputStream(rewindable, 1 << 16), capture.cesopsnMask, lsbFirst);
        reversesBits = forcedReversal || firstLook.isReversed();
        String order = "";
        if (reversesBits || (format.hidesBitOrder() && !hasBareFrames)) {
            order = describeBitOrder(reversesBits, firstLook.isOrderOpen(), orderOpen);
        }
        remark = (content.pasted ? ", from the octets in its text" : "") + content.layout.remark() + order;
        hasUnusualLayout = firstLook.isReversed() || !content.layout.remark().isEmpty();
    }

    private static String describeBitOrder(boolean reversed, boolean stillUnknown, boolean wasLookedFor) {
        String order = reversed ? ", bit-reversed (LSB first)" : ", MSB first";
        if (stillUnknown) {
            return order + " assumed";
        }
        return wasLookedFor ? order + " by its content" : order;
    }

    /** Opens a capture. {@code needsDirection} says that its direction has to be seen from its content. */
    static OpenedCapture of(BufferedInputStream in, Capture capture, boolean needsDirection) throws IOException {
        CaptureFormat format = capture.format == null ? CaptureFiles.detect(in) : capture.format;
        Content content = new Content(in, format, RawLayout.PLAIN, false);
        if (format == CaptureFormat.HEX
                && !CaptureStreams.hasOneFrameALine(CaptureStreams.peek(in, LINES_HEAD_OCTETS))) {
            return new OpenedCapture(fromText(content), capture, needsDirection);
        }
        OpenedCapture plain = new OpenedCapture(content, capture, needsDirection);
        // A raw file reads nothing before it is pumped, so it can still be handed to another reader.
        RawLayout layout = plain.unrecognisedHead.length == 0 || plain.otherKind() != null
                ? null
                : RawLayout.of(plain.unrecognisedHead);
        return layout == null || layout.equals(RawLayout.PLAIN)
                ? plain
                : new OpenedCapture(laidOut(plain.rewindable, layout, false), capture, needsDirection);
    }

    /** Whether it is a file of bare octets that has shown neither a format nor anything that a timeslot carries. */
    boolean isFeatureless() {
        return unrecognisedHead.length > 0 && otherKind() == null;
    }

    /** This capture, which must be {@link #isFeatureless} and still unread, in another format. */
    OpenedCapture readAs(CaptureFormat other, Capture capture) throws IOException {
        return new OpenedCapture(
                new Content(RawLayout.PLAIN.apply(rewindable), other, RawLayout.PLAIN, false), capture, true);
    }

    /**
     * The octets that a text spells out, if they hold anything known. Otherwise it is the text itself, whose reader
     * then says what is wrong with its lines.
     */
    private static Content fromText(Content text) throws IOException {
        byte[] textHead = CaptureStreams.peek(text.in, TEXT_HEAD_OCTETS);
        byte[] octets = new PastedOctets(new ByteArrayInputStream(textHead)).readNBytes(RawLayout.HEAD_OCTETS);
        CaptureFormat inner = CaptureFiles.detect(new BufferedInputStream(new ByteArrayInputStream(octets)));
        if (inner != CaptureFormat.BIN && inner != CaptureFormat.HEX) {
            return new Content(RawLayout.PLAIN.apply(new PastedOctets(text.in)), inner, RawLayout.PLAIN, true);
        }
        RawLayout layout = RawLayout.ofPasted(octets);
        boolean isLongDump = textHead.length == TEXT_HEAD_OCTETS && octets.length > TEXT_HEAD_OCTETS / 16;
        if (layout == null && isLongDump) {
            layout = RawLayout.PLAIN;
        }
        if (layout == null
                && SpeechFormat.isPayloadText(Arrays.copyOf(textHead, Math.min(textHead.length, LINES_HEAD_OCTETS)))) {
            throw new IOException("it is a file of RTP payloads, not of TRAU frames; 'trausim convert' reads it");
        }
        return layout == null ? text : laidOut(new PastedOctets(text.in), layout, true);
    }

    private static Content laidOut(InputStream octets, RawLayout layout, boolean pasted) throws IOException {
        BufferedInputStream in = layout.apply(octets);
        boolean framed =
                layout.shape() == RawLayout.Shape.TIMESLOTS && CaptureStreams.detectUnpacketed(in) == CaptureFormat.E1;
        return new Content(in, framed ? CaptureFormat.E1 : CaptureFormat.BIN, layout, pasted);
    }

    /** Says in a sentence what a file without frames is instead, or returns null if that is not known. */
    @Nullable
    String otherKind() {
        if (reader instanceof PacketCapture packets
                && packets.hasRtp()
                && packets.tracks().isEmpty()) {
            return "it has RTP or Osmux, and no E1; 'trausim convert' gets the speech out of it";
        }

        return format == CaptureFormat.BIN || format == CaptureFormat.HEX ? ForeignFiles.describe(firstOctets) : null;
    }

    private static CaptureReader open(
            Content content, BufferedInputStream in, int cesopsnMask, @Nullable Boolean lsbFirst) throws IOException {
        return content.layout.shape() == RawLayout.Shape.TIMESLOTS
                ? CaptureFiles.open(content.format, in, cesopsnMask, lsbFirst)
                : new ChannelBitsReader(in, content.layout);
    }

    /** Whether the format can hold more than one track, which then need a {@link TrackMerger}. */
    boolean hasSeveralTracks() {
        return format == CaptureFormat.PCAP || format == CaptureFormat.TRACER || format == CaptureFormat.RECORDER;
    }
}
