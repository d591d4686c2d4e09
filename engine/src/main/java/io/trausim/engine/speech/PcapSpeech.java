package io.trausim.engine.speech;

import io.trausim.e1.capture.CaptureStreams;
import io.trausim.e1.pcap.Datagrams;
import io.trausim.e1.pcap.PcapFile;
import io.trausim.e1.pcap.PcapngFile;
import io.trausim.engine.host.Notices;
import io.trausim.engine.io.UsageException;
import io.trausim.speech.capture.CapturedStream;
import io.trausim.speech.iuup.RfciTable;
import io.trausim.speech.rtp.RtpHeader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The RTP streams of a packet capture that hold speech. */
final class PcapSpeech {
    /** The payloads are held in memory. */
    private static final int MAX_MIB = 64;

    private static final int MOST_STREAMS = 4096;

    private record StreamKey(Datagrams.FlowKey flow, int ssrc) {}

    private final Map<StreamKey, CapturedStream> streams = new LinkedHashMap<>();
    private final List<String> warnings;

    PcapSpeech(BufferedInputStream in) throws IOException {
        Datagrams datagrams =
                new Datagrams(PcapngFile.matches(CaptureStreams.peek(in, 12)) ? new PcapngFile(in) : new PcapFile(in));
        long octets = 0;
        while (!datagrams.hasEnded()) {
            Datagrams.Datagram datagram = datagrams.next();
            RtpHeader header = datagram == null ? null : RtpHeader.parse(datagram.payload(), datagram.payload().length);
            if (datagram != null && header != null) {
                streams.computeIfAbsent(new StreamKey(datagram.flow(), header.ssrc()), key -> new CapturedStream())
                        .add(header, datagram.payload());
                octets += 100 + header.payloadLength();
            }
            if (octets > MAX_MIB << 20 || streams.size() > MOST_STREAMS) {
                throw new IOException("it has over " + MAX_MIB + " MiB of RTP, or over " + MOST_STREAMS
                        + " streams; filter it first");
            }
        }
        Map<Datagrams.FlowKey, RfciTable> tables = new HashMap<>();
        streams.forEach((key, stream) -> {
            RfciTable table = stream.initialisation();
            if (!table.entries().isEmpty()) {
                tables.put(key.flow, table);
                tables.put(key.flow.reversed(), table);
            }
        });
        streams.entrySet()
                .removeIf(entry -> entry.getValue().packetCount() < 2
                        || !entry.getValue().recognise(tables.getOrDefault(entry.getKey().flow, new RfciTable())));
        warnings = datagrams.warnings();
    }

    /** The stream that the user chose by its number, or else the longest. If there was a choice, all are listed. */
    CapturedStream choose(
            @Nullable Integer number, Notices notices, Consumer<List<SpeechConversion.StreamSummary>> showChoice)
            throws IOException {
        List<CapturedStream> all = List.copyOf(streams.values());
        if (all.isEmpty()) {
            throw new IOException("it has no RTP or IuUP speech; for a call on Abis, use 'trausim extract'");
        }
        if (number != null && number > all.size()) {
            throw new UsageException("--stream: " + number + " is not between 1 and " + all.size());
        }
        CapturedStream chosen = number == null
                ? Collections.max(all, Comparator.comparingInt(CapturedStream::packetCount))
                : all.get(number - 1);
        warnings.forEach(notices::note);
        if (number == null && all.size() > 1) {
            notices.note("there are " + all.size() + " streams; taking number " + (all.indexOf(chosen) + 1)
                    + ", the longest, unless --stream says otherwise");
            List<SpeechConversion.StreamSummary> summaries = new ArrayList<>();
            streams.forEach((key, stream) -> summaries.add(new SpeechConversion.StreamSummary(
                    summaries.size() + 1, key.flow.toString(), key.ssrc, stream.packetCount(), stream.kind())));
            showChoice.accept(summaries);
        }
        return chosen;
    }
}
