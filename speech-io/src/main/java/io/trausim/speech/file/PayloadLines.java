package io.trausim.speech.file;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.rtp.MalformedPacketException;
import io.trausim.speech.rtp.Packings;
import io.trausim.speech.rtp.RtpPayloadFormat;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads text with one RTP payload a line (TW-TS-005). The codec and the packing may change from line to line. */
final class PayloadLines implements SpeechReader {
    /** The codec and the packing are worked out for this many lines at a time. */
    private static final int BATCH_LINES = 3000;

    private static final int HR_OCTETS = 14;

    /** A text that starts with this many payloads is such a file, even if a later line is no payload. */
    private static final int FEWEST_BEFORE_BAD_LINE = 3;

    private final BufferedReader lines;
    private final List<Codec> codecs;
    private final Packings packings;
    private final Deque<SpeechFrame> frames = new ArrayDeque<>();
    private Mode mode;
    private long lineNumber;

    /** Creates a reader of a file that is in some of these codecs. */
    PayloadLines(List<Codec> codecs, InputStream file) throws IOException {
        PushbackInputStream in = new PushbackInputStream(file);
        int first = in.read();
        if (first >= 0) {
            in.unread(first);
        }
        boolean hasUtf16Mark = first >= 0xFE;
        lines = new BufferedReader(
                new InputStreamReader(in, hasUtf16Mark ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
        this.codecs = codecs;
        packings = Packings.ofLines(codecs);
        mode = codecs.get(0).modes().get(0);
    }

    /** Whether the start of a text is such a file. Its last line may be cut short. */
    static boolean matches(byte[] head) {
        int length = head.length;
        while (length > 0 && head[length - 1] != '\n') {
            length--;
        }
        Deque<SpeechFrame> found = new ArrayDeque<>();
        int fewest = 1;
        try {
            PayloadLines reader = new PayloadLines(List.of(Codec.values()), new ByteArrayInputStream(head, 0, length));
            found = reader.frames;
            reader.readBatch();
        } catch (IOException e) {
            fewest = FEWEST_BEFORE_BAD_LINE;
        }
        return found.stream().filter(frame -> !frame.frameClass().isEmpty()).count() >= fewest;
    }

    @Override
    public boolean read(SpeechFrame frame) throws IOException {
        if (frames.isEmpty()) {
            readBatch();
        }
        SpeechFrame next = frames.poll();
        if (next != null) {
            frame.copyFrom(next);
        }
        return next != null;
    }

    private void readBatch() throws IOException {
        List<byte[]> payloads = new ArrayList<>();
        List<Long> numbers = new ArrayList<>();
        while (payloads.size() < BATCH_LINES) {
            byte[] payload = nextPayload();
            if (payload == null) {
                break;
            }
            payloads.add(payload);
            numbers.add(lineNumber);
        }
        List<RtpPayloadFormat> formats = packings.assign(payloads);
        for (int i = 0; i < payloads.size(); i++) {
            decode(formats.get(i), payloads.get(i), numbers.get(i));
        }
    }

    private byte @Nullable [] nextPayload() throws IOException {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            lineNumber++;
            String digits = line.replaceAll("#.*|[\\s\\uFEFF]", "");
            if (digits.equalsIgnoreCase("NULL")) {
                return new byte[0];
            }
            if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
                throw new IOException("line " + lineNumber + " is neither whole octets in hex nor NULL");
            }
            if (!digits.isEmpty()) {
                return HexFormat.of().parseHex(digits);
            }
        }
        return null;
    }

    private void decode(RtpPayloadFormat format, byte[] payload, long number) throws IOException {
        if (mode.codec() != format.codec()) {
            mode = format.codec().modes().get(0);
        }
        if (payload.length == 0) {
            frames.add(new SpeechFrame().reset(mode, FrameClass.NO_DATA));
            return;
        }
        try {
            // Several frames of HR on one line would have no structure at all.
            if (format.codec() == Codec.HR && payload.length > HR_OCTETS + 1) {
                throw new MalformedPacketException("it has " + payload.length + " octets");
            }
            format.read(payload, 0, payload.length, frame -> frames.add(new SpeechFrame().copyFrom(frame)));
            mode = frames.getLast().mode();
        } catch (MalformedPacketException e) {
            boolean trauFrame = payload[0] == 0 && payload.length % 20 == 0;
            String wanted = codecs.size() == 1 ? codecs.get(0).toString() : "any known codec";
            throw new IOException(
                    "line " + number
                            + (trauFrame
                                    ? " is a TRAU frame, not an RTP payload; 'trausim extract' gets the"
                                            + " speech out of those"
                                    : " is no payload of " + wanted + " (as " + format + ", " + e.getMessage() + ")"),
                    e);
        }
    }
}
