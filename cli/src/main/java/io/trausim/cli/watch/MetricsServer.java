package io.trausim.cli.watch;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamCounters;
import io.trausim.e1.Lateness;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.line.Endpoints;
import io.trausim.engine.host.GatewayProgress;
import io.trausim.engine.host.Progress;
import io.trausim.engine.io.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * Serves Micrometer meters for Prometheus. The working thread only publishes which streams and lines exist; the
 * server's own thread makes the meters and reads the plain counters behind them.
 */
final class MetricsServer implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Set<Object> registered = new HashSet<>();
    private final HttpServer server;
    private volatile List<FrameStreamResult> frameStreams = List.of();
    private volatile List<LineResult> lines = List.of();
    private volatile Map<Call.Ending, Long> callsByEnding = Map.of();
    private volatile int connections;
    private volatile boolean isOfGateway;

    MetricsServer(InetSocketAddress local) {
        try {
            server = HttpServer.create(local, 0);
        } catch (IOException e) {
            throw UsageException.cannot("serve metrics on", Endpoints.describe(local), e);
        }
        server.createContext("/metrics", this::answer);
        server.start();
    }

    void publish(Progress progress) {
        lines = progress.lines();
        if (progress instanceof GatewayProgress gateway) {
            // Its streams last only as long as their calls, so it has no meters for them.
            callsByEnding = gateway.countsByEnding();
            connections = gateway.connectionCount();
            isOfGateway = true;
        } else {
            frameStreams = progress.frameStreams();
        }
    }

    private void registerGateway() {
        for (Call.Ending ending : Call.Ending.values()) {
            count(
                    "calls",
                    "Calls that have ended",
                    Tags.of("ending", ending.toString()),
                    this,
                    server -> server.callsByEnding.getOrDefault(ending, 0L));
        }
        gauge("connections", "The gateway's connections", Tags.empty(), this, server -> server.connections);
    }

    private void answer(HttpExchange exchange) throws IOException {
        frameStreams.stream()
                .filter(result -> registered.add(result.frameStream()))
                .forEach(this::register);
        lines.stream().filter(line -> registered.add(line.counters())).forEach(this::register);
        if (isOfGateway && registered.add(this)) {
            registerGateway();
        }
        byte[] body = registry.scrape().getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.sendResponseHeaders(200, body.length);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
        }
    }

    private void register(FrameStreamResult result) {
        FrameStream frameStream = result.frameStream();
        Tags tags = Tags.of(
                "line",
                "" + (frameStream.track().line() + 1),
                "channel",
                frameStream.channel().toString(),
                "direction",
                String.valueOf(frameStream.direction()));
        count("frames", "TRAU frames seen", tags, frameStream.counters(), FrameStreamCounters::frames);
        count("crc.errors", "Frames with a wrong CRC", tags, frameStream.counters(), FrameStreamCounters::crcErrors);
        count("sync.losses", "Losses of frame sync", tags, frameStream.counters(), FrameStreamCounters::syncLosses);
        count(
                "radio.loss",
                "Speech frames marked bad or degraded",
                tags,
                frameStream.counters(),
                FrameStreamCounters::radioLoss);
        gauge(
                "in.sync",
                "1 while frames are being followed",
                tags,
                frameStream,
                each -> each.times().isInSync() ? 1 : 0);
        gauge(
                "mode.kbps",
                "The AMR or AMR-WB mode in use",
                tags,
                frameStream,
                each -> Double.parseDouble(Objects.toString(each.mode(), "NaN")));
        if (!frameStream.isUplink()) {
            count("adjustments", "Time alignment steps carried out", tags, result.circuit(), Circuit::adjustments);
            gauge(
                    "aligned",
                    "1 once the orders at the start of the call have ceased",
                    tags,
                    result.circuit(),
                    each -> each.alignedTick() >= 0 ? 1 : 0);
        }
    }

    private void register(LineResult line) {
        Tags tags = Tags.of("line", "" + (line.place().line() + 1));
        for (LineEvent event : LineEvent.values()) {
            count(
                    "line.events",
                    "Events on the line itself",
                    tags.and("event", event.toString()),
                    line.counters(),
                    each -> each.count(event));
        }
        for (LineEvent alarm : LineEvent.ALARMS) {
            gauge(
                    "line.alarm",
                    "1 while an alarm is on",
                    tags.and("alarm", alarm.toString()),
                    line.counters(),
                    each -> each.isActive(alarm) ? 1 : 0);
        }
        Lateness lateness = line.counters().lateness();
        if (lateness != null) {
            seconds("lead", "How far ahead trausim sends", tags, lateness, Lateness::leadTicks);
            seconds("lateness.worst", "The latest that trausim has been", tags, lateness, Lateness::worstTicks);
            seconds(
                    "lateness.p999",
                    "The 99.9th percentile of its lateness",
                    tags,
                    lateness,
                    Lateness::percentile999Ticks);
        }
    }

    private <T> void seconds(String name, String description, Tags tags, T source, ToLongFunction<T> ticks) {
        gauge(
                name + ".seconds",
                description,
                tags,
                source,
                each -> (double) ticks.applyAsLong(each) / Ticks.PER_SECOND);
    }

    /**
     * A count may be taken back, as when a lost packet turns up. Prometheus would read any fall as a restart, so it
     * gets the highest so far.
     */
    private <T> void count(String name, String description, Tags tags, T source, ToLongFunction<T> count) {
        AtomicLong highest = new AtomicLong();
        FunctionCounter.builder("trausim." + name, source, each ->
                        (double) highest.accumulateAndGet(count.applyAsLong(each), Math::max))
                .description(description)
                .tags(tags)
                .register(registry);
    }

    private <T> void gauge(String name, String description, Tags tags, T source, ToDoubleFunction<T> value) {
        Gauge.builder("trausim." + name, source, value)
                .description(description)
                .tags(tags)
                .register(registry);
    }

    @Override
    public void close() {
        server.stop(0);
        registry.close();
    }
}
