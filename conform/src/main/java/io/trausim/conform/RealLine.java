package io.trausim.conform;

import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.LineSpec;
import io.trausim.e1.line.Station;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.line.Backlog;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.line.LiveLines;
import io.trausim.engine.mgcp.CallAgent;
import io.trausim.engine.run.WarmUp;
import io.trausim.engine.setting.Service;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A device on a real line. */
final class RealLine implements DeviceLine {
    private final Backlog backlog = new Backlog();
    private final LiveLines lines;
    private final LineSpec spec;

    private final RunContext context;

    private final @Nullable CallAgent callAgent;
    private final Set<String> refusals = new HashSet<>();
    private boolean hasConnected;

    /** Opens the line. With the address of a gateway, each call gets a connection there. */
    RealLine(LineSpec spec, @Nullable InetSocketAddress gateway, RunContext context) throws IOException {
        WarmUp.ofEveryCodec();
        lines = new LiveLines(context.notices(), List.of(spec), 1, backlog);
        this.context = context;
        this.spec = spec;
        callAgent = gateway == null ? null : new CallAgent(gateway);
    }

    /** A gateway that refuses a later connection may only lack its rate, which the case then finds out. */
    @Override
    public void configure(SubChannel channel, Service service) throws IOException {
        if (callAgent == null) {
            return;
        }
        callAgent.disconnectAll();
        String refusal = callAgent.connect(0, channel, service);
        if (refusal == null) {
            hasConnected = true;
        } else if (!hasConnected) {
            throw new UsageException("--mgcp: " + refusal);
        } else if (refusals.add(refusal)) {
            context.notices().note(refusal);
        }
    }

    @Override
    public void endCall() throws IOException {
        if (callAgent != null) {
            callAgent.disconnectAll();
        }
    }

    @Override
    public int mask() {
        return spec.mask();
    }

    @Override
    public void run(Station station, long ticks, BooleanSupplier done) throws IOException {
        lines.run(List.of(station), ticks, done, () -> !context.isCancelled());
    }

    /**
     * The line's thread keeps a simulator sending until the next station's turn begins. So this gives one short turn to
     * a station that only passes the simulator's octets on, and that the line lets go of at the end of its turn.
     */
    @Override
    public void takeOff(Station station, long lastTicks) throws IOException {
        SendingOnly last = new SendingOnly(station);
        run(last, lastTicks, () -> last.sentTicks >= lastTicks);
    }

    private static final class SendingOnly implements Station {
        private final Station station;

        /** Only the line's thread uses it. */
        private long sentTicks;

        SendingOnly(Station station) {
            this.station = station;
        }

        @Override
        public void transmit(Timeslots block, int ticks) throws IOException {
            station.transmit(block, ticks);
            sentTicks += ticks;
        }

        @Override
        public void receive(Timeslots block) {}
    }

    @Override
    public DeferredWork deferredWork() {
        return backlog;
    }

    @Override
    public @Nullable String silence() {
        return lines.silence(0);
    }

    @Override
    public void close() throws IOException {
        try (callAgent) {
            lines.close();
        }
    }

    @Override
    public LineCounters counters() {
        return lines.counters(0);
    }
}
