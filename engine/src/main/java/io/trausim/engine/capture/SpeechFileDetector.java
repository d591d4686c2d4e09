package io.trausim.engine.capture;

import io.trausim.analyzer.scan.CaptureProbe;
import io.trausim.e1.capture.CaptureFormat;
import io.trausim.e1.capture.CaptureReader;
import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.open.CaptureFiles;
import io.trausim.e1.pcap.PacketCapture;
import io.trausim.e1.text.PastedOctets;
import io.trausim.speech.file.SpeechFormat;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Tells speech from a line's frames where both come in the same kind of file: in text, and in a pcap. */
public final class SpeechFileDetector {
    private static final int HEAD_OCTETS = 8 << 20;
    private static final int TEXT_HEAD_OCTETS = 1 << 16;

    private SpeechFileDetector() {}

    /**
     * Whether a file starts with RTP or its payloads, and with no TRAU frames or E1. The stream is left at its start.
     */
    public static boolean isSpeech(BufferedInputStream in) throws IOException {
        CaptureFormat format = CaptureFiles.detect(in);
        if (format == CaptureFormat.HEX) {
            byte[] head = CaptureStreams.peek(in, TEXT_HEAD_OCTETS);
            return SpeechFormat.isPayloadText(head)
                    && RawLayout.of(new PastedOctets(new ByteArrayInputStream(head)).readNBytes(TEXT_HEAD_OCTETS))
                            == null;
        }
        if (format != CaptureFormat.PCAP) {
            return false;
        }
        byte[] head = CaptureStreams.peek(in, HEAD_OCTETS);
        CaptureReader reader =
                CaptureFiles.open(format, new BufferedInputStream(new ByteArrayInputStream(head)), 0, null);
        new CaptureProbe(false, false).read(reader);
        return reader instanceof PacketCapture packets
                && packets.hasRtp()
                && packets.tracks().isEmpty();
    }
}
