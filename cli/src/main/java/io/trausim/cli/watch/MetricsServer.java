package io.trausim.cli.watch;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.trausim.analyzer.check.Circuit;
import io.trausim.analyzer.leg.Leg;
import io.trausim.analyzer.leg.LegCounters;
import io.trausim.analyzer.report.LegResult;
import io.trausim.analyzer.report.LineResult;
import io.trausim.cli.io.UsageException;
import io.trausim.cli.io.Value;
import io.trausim.e1.LineEvent;
import io.trausim.e1.line.Endpoints;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * Serves Micrometer meters for Prometheus. The working thread only publishes which legs and lines exist; the server's
 * own thread makes the meters and reads the plain counters behind them.
 */
final class MetricsServer implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Set<Object> registered = new HashSet<>();
    private final HttpServer server;
    private volatile List<LegResult> legs = List.of();
    private volatile List<LineResult> lines = List.of();

    MetricsServer(Value address) {
        InetSocketAddress local = address.parse(Endpoints::parse);
        try {
            server = HttpServer.create(local, 0);
        } catch (IOException e) {
            throw UsageException.cannot("serve metrics on", Endpoints.describe(local), e);
        }
        server.createContext("/metrics", this::answer);
        server.start();
    }

    void publish(Progress progress) {
        legs = progress.legs();
        lines = progress.lines();
    }

    private void answer(HttpExchange exchange) throws IOException {
        legs.stream().filter(result -> registered.add(result.leg())).forEach(this::register);
        lines.stream().filter(line -> registered.add(line.counters())).forEach(this::register);
        byte[] body = registry.scrape().getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.sendResponseHeaders(200, body.length);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
        }
    }

    private void register(LegResult result) {
        Leg leg = result.leg();
        Tags tags = Tags.of(
                "line",
                "" + (leg.track().line() + 1),
                "channel",
                leg.channel().toString(),
                "direction",
                String.valueOf(leg.direction()));
        count("frames", "TRAU frames seen", tags, leg.counters(), LegCounters::frames);
        count("crc.errors", "Frames with a wrong CRC", tags, leg.counters(), LegCounters::crcErrors);
        count("sync.losses", "Losses of frame sync", tags, leg.counters(), LegCounters::syncLosses);
        count("radio.loss", "Speech frames marked bad or degraded", tags, leg.counters(), LegCounters::radioLoss);
        gauge("in.sync", "1 while frames are being followed", tags, leg, each -> each.isInSync() ? 1 : 0);
        gauge(
                "mode.kbps",
                "The AMR or AMR-WB mode in use",
                tags,
                leg,
                each -> Double.parseDouble(Objects.toString(each.mode(), "NaN")));
        if (!leg.isUplink()) {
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
    }

    private <T> void count(String name, String description, Tags tags, T source, ToLongFunction<T> count) {
        FunctionCounter.builder("trausim." + name, source, each -> (double) count.applyAsLong(each))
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
