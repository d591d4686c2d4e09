package io.trausim.engine.capture;

import io.trausim.analyzer.scan.Survey;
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
import org.jspecify.annotations.Nullable;

/** A capture whose format and layout have been settled by a first look at it, ready to be read from its start. */
final class OpenedCapture {
    /** How much of a capture is looked at first, and held meanwhile. */
    private static final int SURVEY_OCTETS = 16 << 20;

    private static final int LINES_HEAD_OCTETS = 16_384;
    /** The text that holds as many octets as are tried in each layout. */
    private static final int TEXT_HEAD_OCTETS = 4 << 20;

    final CaptureFormat format;
    final CaptureReader reader;
    final Survey survey;
    final boolean reverses;
    /** What has been found out about the file beyond its format, to follow the reader's description. */
    final String remark;
    /** Whether that is something which a user would not expect, and should be told by any command. */
    final boolean unusual;

    private final byte[] first;

    private final Rewindable start;
    /** The start of a raw file in which the first look found nothing certain, or else empty. */
    private final byte[] head;

    private record Content(BufferedInputStream in, CaptureFormat format, RawLayout layout, boolean pasted) {}

    private OpenedCapture(Content content, Capture capture, boolean needsSurvey) throws IOException {
        format = content.format;
        first = CaptureStreams.peek(content.in, CaptureStreams.HEAD_OCTETS);
        boolean cutsFrames = content.layout.shape() != RawLayout.Shape.TIMESLOTS;
        Boolean lsbFirst = capture.bitOrder == null ? null : (Boolean) (capture.bitOrder == Capture.BitOrder.LSB);
        boolean forcedReversal = Boolean.TRUE.equals(lsbFirst) && format != CaptureFormat.E1 && !cutsFrames;
        boolean orderOpen = lsbFirst == null && format.hidesBitOrder() && !cutsFrames;
        survey = new Survey(orderOpen, forcedReversal);
        start = new Rewindable(content.in, SURVEY_OCTETS);
        if (needsSurvey || format == CaptureFormat.BIN || orderOpen || hasSeveralTracks()) {
            survey.read(open(content, new BufferedInputStream(start), capture.cesopsnMask, lsbFirst));
        }
        head = format == CaptureFormat.BIN && !survey.hasFoundProof() ? start.head(RawLayout.HEAD_OCTETS) : new byte[0];
        start.rewind();
        reader = open(content, new BufferedInputStream(start, 1 << 16), capture.cesopsnMask, lsbFirst);
        reverses = forcedReversal || survey.isReversed();
        String basis = survey.isOrderOpen() ? " assumed" : orderOpen ? " by its content" : "";
        String order = (reverses ? ", bit-reversed (LSB first)" : ", MSB first") + basis;
        remark = (content.pasted ? ", from the octets in its text" : "")
                + content.layout.remark()
                + ((format.hidesBitOrder() && !cutsFrames) || reverses ? order : "");
        unusual = survey.isReversed() || !content.layout.remark().isEmpty();
    }

    /** Opens a capture. {@code needsSurvey} says that its direction has to be seen from its content. */
    static OpenedCapture of(BufferedInputStream in, Capture capture, boolean needsSurvey) throws IOException {
        CaptureFormat format = capture.format == null ? CaptureFiles.detect(in) : capture.format;
        Content content = new Content(in, format, RawLayout.PLAIN, false);
        if (format == CaptureFormat.HEX
                && !CaptureStreams.hasOneFrameALine(CaptureStreams.peek(in, LINES_HEAD_OCTETS))) {
            return new OpenedCapture(fromText(content), capture, needsSurvey);
        }
        OpenedCapture plain = new OpenedCapture(content, capture, needsSurvey);
        // A raw file reads nothing before it is pumped, so it can still be handed to another reader.
        RawLayout layout = plain.head.length == 0 || plain.otherKind() != null ? null : RawLayout.of(plain.head);
        return layout == null || layout.equals(RawLayout.PLAIN)
                ? plain
                : new OpenedCapture(laidOut(plain.start, layout, false), capture, needsSurvey);
    }

    /** Whether it is a file of bare octets that has shown neither a format nor anything that a timeslot carries. */
    boolean isFeatureless() {
        return head.length > 0 && otherKind() == null;
    }

    /** This capture, which must be {@link #isFeatureless} and still unread, in another format. */
    OpenedCapture readAs(CaptureFormat other, Capture capture) throws IOException {
        return new OpenedCapture(
                new Content(RawLayout.PLAIN.apply(start), other, RawLayout.PLAIN, false), capture, true);
    }

    /** The octets in a text, if they hold anything. Otherwise its lines are left to say what is wrong with them. */
    private static Content fromText(Content text) throws IOException {
        byte[] textHead = CaptureStreams.peek(text.in, TEXT_HEAD_OCTETS);
        byte[] octets = new PastedOctets(new ByteArrayInputStream(textHead)).readNBytes(RawLayout.HEAD_OCTETS);
        CaptureFormat inner = CaptureFiles.detect(new BufferedInputStream(new ByteArrayInputStream(octets)));
        if (inner != CaptureFormat.BIN && inner != CaptureFormat.HEX) {
            return new Content(RawLayout.PLAIN.apply(new PastedOctets(text.in)), inner, RawLayout.PLAIN, true);
        }
        RawLayout layout = RawLayout.ofPasted(octets);
        if (layout == null && textHead.length == TEXT_HEAD_OCTETS && octets.length > TEXT_HEAD_OCTETS / 16) {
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

    /** What the file is, in a sentence, if it has had no frames and is something else that is known; or null. */
    @Nullable
    String otherKind() {
        if (reader instanceof PacketCapture packets
                && packets.hasRtp()
                && packets.tracks().isEmpty()) {
            return "it has RTP or Osmux, and no E1; 'trausim convert' gets the speech out of it";
        }

        return format == CaptureFormat.BIN || format == CaptureFormat.HEX ? ForeignFiles.describe(first) : null;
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
