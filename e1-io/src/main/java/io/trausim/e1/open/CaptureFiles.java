package io.trausim.e1.open;

import io.trausim.e1.capture.CaptureFormat;
import io.trausim.e1.capture.CaptureReader;
import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.pcap.PacketCapture;
import io.trausim.e1.pcap.PcapFile;
import io.trausim.e1.pcap.PcapngFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Opens captures of any format by their content. */
public final class CaptureFiles {
    private static final int MAGIC_OCTETS = 12;

    private CaptureFiles() {}

    public static CaptureFormat detect(BufferedInputStream in) throws IOException {
        byte[] head = CaptureStreams.peek(in, CaptureStreams.HEAD_OCTETS);
        return PcapFile.matches(head) || PcapngFile.matches(head)
                ? CaptureFormat.PCAP
                : CaptureStreams.detectUnpacketed(in);
    }

    /**
     * Starts to read.
     *
     * @param cesopsnMask the timeslots of CESoPSN packets, or 0 to work out their number
     * @param lsbFirst whether a raw E1 has its bits reversed, or null to see from its TS0
     */
    public static CaptureReader open(
            CaptureFormat format, BufferedInputStream in, int cesopsnMask, @Nullable Boolean lsbFirst)
            throws IOException {
        if (format != CaptureFormat.PCAP) {
            return CaptureStreams.openUnpacketed(format, in, lsbFirst);
        }
        return new PacketCapture(
                PcapngFile.matches(CaptureStreams.peek(in, MAGIC_OCTETS)) ? new PcapngFile(in) : new PcapFile(in),
                cesopsnMask);
    }
}
