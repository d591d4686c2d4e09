package io.trausim.engine.speech;

import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.pcap.Datagrams;
import io.trausim.e1.pcap.PcapFile;
import io.trausim.e1.pcap.PcapngFile;
import io.trausim.engine.host.Notices;
import io.trausim.engine.io.UsageException;
import io.trausim.speech.capture.CapturedStream;
import io.trausim.speech.capture.RtpCapture;
import io.trausim.speech.rtp.RtpHeader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The streams of speech in a packet capture. */
final class PcapSpeech {
    private static final int MAGIC_OCTETS = 12;

    private final List<RtpCapture.Entry> streams;
    private final Datagrams datagrams;

    PcapSpeech(BufferedInputStream in, SpeechConversion.Choice choice) throws IOException {
        datagrams = new Datagrams(
                PcapngFile.matches(CaptureStreams.peek(in, MAGIC_OCTETS)) ? new PcapngFile(in) : new PcapFile(in));
        RtpCapture capture = new RtpCapture();
        datagrams.setSegmentListener(capture::addSegment);
        while (!datagrams.hasEnded()) {
            Datagrams.Datagram datagram = datagrams.next();
            if (datagram != null) {
                sort(datagram, capture);
            }
        }
        streams = capture.streams(choice.codec(), choice.join());
    }

    /** Adds a datagram to the streams of speech, or counts it among those that are left out. */
    private void sort(Datagrams.Datagram datagram, RtpCapture capture) throws IOException {
        if (!datagram.flow().circuit().isEmpty()) {
            datagrams.leaveOut("of pseudowires", 1);
            return;
        }
        byte[] payload = datagram.payload();
        boolean isSpeech = capture.add(datagram.flow().from(), datagram.flow().to(), datagram.tick(), payload);
        if (!isSpeech) {
            datagrams.leaveOut(RtpHeader.isRtcp(payload, payload.length) ? "RTCP" : "other UDP", 1);
        }
    }

    /** The stream that the user chose by its number, or else the longest. If there was a choice, all are listed. */
    CapturedStream choose(
            @Nullable Integer number, Notices notices, Consumer<List<SpeechConversion.StreamSummary>> showChoice)
            throws IOException {
        List<String> leftOut = Stream.concat(datagrams.warnings().stream(), datagrams.remarks().stream())
                .toList();
        if (streams.isEmpty()) {
            throw new IOException(
                    "it has no RTP, IuUP or Osmux speech" + (leftOut.isEmpty() ? "" : " (" + leftOut.get(0) + ")")
                            + "; for a call on Abis, use 'trausim extract'");
        }
        if (number != null && number > streams.size()) {
            throw new UsageException("--stream: " + number + " is not between 1 and " + streams.size());
        }
        RtpCapture.Entry chosen = number == null
                ? Collections.max(
                        streams,
                        Comparator.comparing((RtpCapture.Entry entry) ->
                                        entry.stream().hasSpeech())
                                .thenComparingInt(entry -> entry.stream().packetCount()))
                : streams.get(number - 1);
        if (!chosen.stream().hasSpeech()) {
            throw new IOException(
                    "trausim cannot read its RTP, which is " + chosen.stream().kind());
        }
        leftOut.forEach(notices::note);
        if (number == null && streams.size() > 1) {
            notices.note("there are " + streams.size() + " streams; taking number " + (streams.indexOf(chosen) + 1)
                    + ", the longest that can be read, unless --stream says otherwise");
            showChoice.accept(
                    IntStream.range(0, streams.size()).mapToObj(this::summary).toList());
        }
        if (chosen.continued()) {
            notices.note(
                    "another stream comes before or after this one between the same addresses; --join makes them one");
        }
        return chosen.stream();
    }

    private SpeechConversion.StreamSummary summary(int index) {
        RtpCapture.Entry entry = streams.get(index);
        return new SpeechConversion.StreamSummary(
                index + 1,
                new Datagrams.FlowKey(entry.from(), entry.to()).toString(),
                entry.osmux()
                        ? "Osmux circuit " + entry.ssrc()
                        : "SSRC " + HexFormat.of().toHexDigits(entry.ssrc()),
                entry.stream().packetCount(),
                entry.stream().kind());
    }
}
