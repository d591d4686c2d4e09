package io.trausim.trau.gateway;

import static java.util.Objects.requireNonNull;

import io.trausim.internal.Internal;
import io.trausim.speech.mgcp.EndpointName;
import io.trausim.speech.mgcp.MgcpException;
import io.trausim.speech.mgcp.MgcpMessage;
import io.trausim.speech.mgcp.ReturnCode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;

/** Carries out a call agent's requests on the endpoints of some E1 trunks. It serves one thread. */
@Internal
public final class MediaGateway {
    /** The machine around the gateway. */
    public interface Host {
        /** Opens the port of a new connection. */
        RtpPort openPort() throws IOException;

        /** Hears that an endpoint has got a connection, or has just lost it. */
        void onConnectionChanged(GatewayEndpoint endpoint);

        /** Hears why a request was refused. */
        void onRefused(String sentence);
    }

    private static final Set<String> VERBS = Set.of("CRCX", "MDCX", "DLCX", "AUEP", "RQNT");

    /** The parameters that are acted on, and those that ask nothing of a gateway without events and signals. */
    private static final Set<String> PARAMETERS = Set.of("C", "I", "L", "M", "N", "K", "F", "S", "R", "E");

    private static final Pattern CALL_ID = Pattern.compile("[!-~]{1,64}");
    private static final String NULL_ENDPOINT = "null@mgw";
    private static final String ANY_ENDPOINT = "*@mgw";

    private final Map<EndpointName, GatewayEndpoint> endpoints = new HashMap<>();
    private final List<GatewayEndpoint> connected = new ArrayList<>();
    private final RecentAnswers recentAnswers = new RecentAnswers();
    private final Host host;
    private final RandomGenerator random;

    public MediaGateway(List<GatewayEndpoint> all, Host host, RandomGenerator random) {
        all.forEach(endpoint -> endpoints.put(endpoint.name(), endpoint));
        this.host = host;
        this.random = random;
    }

    /** Carries out the requests in any datagram, and returns their answers. A response gets none. */
    public List<MgcpMessage> receive(byte[] datagram, int length, InetSocketAddress sender, long nowNanos) {
        List<MgcpMessage> answers = new ArrayList<>();
        for (String text : MgcpMessage.split(datagram, length)) {
            MgcpMessage request = MgcpMessage.parse(text);
            if (!request.isResponse()) {
                MgcpMessage earlier = recentAnswers.find(sender, text, nowNanos);
                answers.add(earlier != null ? earlier : answer(request, text, sender, nowNanos));
            }
            if (!request.hasTransaction()) {
                // What is not MGCP gets one answer, so that no datagram can cause a flood of them.
                break;
            }
        }
        return answers;
    }

    private MgcpMessage answer(MgcpMessage request, String text, InetSocketAddress sender, long nowNanos) {
        try {
            MgcpMessage answer = carryOut(request, sender);
            if (isReset(request)) {
                recentAnswers.forget(sender);
            } else {
                recentAnswers.add(sender, text, answer, nowNanos);
            }
            return answer;
        } catch (MgcpException e) {
            // A refusal has changed nothing, so a repeat of its request can be looked at afresh.
            String what = VERBS.contains(request.verb()) ? request.verb() + " " + request.transaction() : "a request";
            host.onRefused(what + " was refused with " + e.code().number() + ": " + e.getMessage());
            return request.answer(e.code());
        }
    }

    private static boolean isReset(MgcpMessage request) throws MgcpException {
        return request.verb().equals("DLCX") && isWildcard(request.endpoint());
    }

    private static boolean isWildcard(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(ANY_ENDPOINT);
    }

    private MgcpMessage carryOut(MgcpMessage request, InetSocketAddress sender) throws MgcpException {
        String name = request.endpoint();
        if (!VERBS.contains(request.verb())) {
            throw new MgcpException(ReturnCode.UNKNOWN_COMMAND, "its verb is none of CRCX, MDCX, DLCX, AUEP and RQNT");
        }
        checkParameters(request);
        if (isWildcard(name) || name.equalsIgnoreCase(NULL_ENDPOINT)) {
            return carryOutOnMany(request, name);
        }
        GatewayEndpoint endpoint = find(name);
        return switch (request.verb()) {
            case "CRCX" -> create(request, endpoint, sender.getAddress());
            case "MDCX" -> modify(request, endpoint, sender.getAddress());
            case "DLCX" -> delete(request, endpoint);
            default -> audit(request, endpoint);
        };
    }

    private static void checkParameters(MgcpMessage request) throws MgcpException {
        for (String name : request.parameters().keySet()) {
            if (name.equals("X-OSMUX") || name.startsWith("X+")) {
                throw new MgcpException(
                        ReturnCode.UNKNOWN_EXTENSION, "it needs Osmux or another extension that trausim lacks");
            }
            if (!PARAMETERS.contains(name) && !name.startsWith("X")) {
                throw new MgcpException(ReturnCode.UNKNOWN_PARAMETER, "it has a parameter that is not known");
            }
        }
    }

    private MgcpMessage carryOutOnMany(MgcpMessage request, String name) throws MgcpException {
        if (request.verb().equals("CRCX")) {
            throw new MgcpException(
                    ReturnCode.NO_RESOURCES,
                    "a connection needs a sub-channel of an E1, such as ds/e1-0/s-2/su16-0@mgw");
        }
        if (request.verb().equals("MDCX")) {
            throw new MgcpException(ReturnCode.UNSUPPORTED_FUNCTION, "it does not name one endpoint");
        }
        if (isReset(request)) {
            String prefix =
                    name.substring(0, name.length() - ANY_ENDPOINT.length()).toLowerCase(Locale.ROOT);
            List.copyOf(connected).stream()
                    .filter(endpoint -> endpoint.name().toString().startsWith(prefix)
                            && isOfCall(request, requireNonNull(endpoint.connection())))
                    .forEach(this::disconnect);
        }
        return request.answer(ReturnCode.OK);
    }

    private GatewayEndpoint find(String text) throws MgcpException {
        EndpointName name = EndpointName.parse(text);
        if (name == null) {
            throw new MgcpException(
                    ReturnCode.UNKNOWN_ENDPOINT, "its endpoint is not named like ds/e1-0/s-2/su16-0@mgw");
        }
        if (name.rateKbps() > 16) {
            throw new MgcpException(
                    ReturnCode.NO_RESOURCES, name + " is wider than the 8 or 16 kbit/s that the gateway carries");
        }
        GatewayEndpoint endpoint = endpoints.get(name);
        if (endpoint == null) {
            throw new MgcpException(
                    ReturnCode.UNKNOWN_ENDPOINT,
                    name + " needs timeslot " + name.timeslot() + " among the timeslots= of --line number "
                            + (name.trunk() + 1));
        }
        return endpoint;
    }

    private MgcpMessage audit(MgcpMessage request, GatewayEndpoint endpoint) throws MgcpException {
        requireFreeBits(endpoint);
        return request.answer(ReturnCode.OK);
    }

    private void requireFreeBits(GatewayEndpoint endpoint) throws MgcpException {
        for (GatewayEndpoint other : connected) {
            if (!other.equals(endpoint) && other.name().overlaps(endpoint.name())) {
                throw new MgcpException(
                        ReturnCode.ENDPOINT_NOT_READY,
                        endpoint.name() + " shares its bits with " + other.name() + ", which is busy");
            }
        }
    }

    private MgcpMessage create(MgcpMessage request, GatewayEndpoint endpoint, InetAddress callAgent)
            throws MgcpException {
        requireFreeBits(endpoint);
        String callId = request.parameter("C");
        if (request.parameter("I") != null) {
            throw new MgcpException(ReturnCode.UNEXPECTED_PARAMETER, "it has a connection id already");
        }
        if (callId == null || !CALL_ID.matcher(callId).matches()) {
            throw new MgcpException(ReturnCode.WRONG_CALL_ID, "it has no call id of 1 to 64 characters");
        }
        ConnectionOrder order = ConnectionOrder.of(request);
        if (order.mode() == null || order.mode() == ConnectionMode.INACTIVE) {
            throw new MgcpException(ReturnCode.BAD_MODE, "a new connection needs a mode other than inactive");
        }
        if (endpoint.connection() != null) {
            throw new MgcpException(
                    ReturnCode.TOO_MANY_CONNECTIONS,
                    endpoint.name() + " has a connection already;"
                            + " give osmo-bsc a reset-endpoint to clear those of its last run");
        }
        Connection connection = open(endpoint, callId, order);
        endpoint.setConnection(connection);
        connected.add(endpoint);
        host.onConnectionChanged(endpoint);
        return request.answer(ReturnCode.OK).with("I", connection.id).with(connection.localDescription(callAgent));
    }

    private Connection open(GatewayEndpoint endpoint, String callId, ConnectionOrder order) throws MgcpException {
        Connection connection;
        try {
            connection = new Connection(endpoint.name(), callId, host.openPort(), random);
        } catch (IOException e) {
            throw new MgcpException(ReturnCode.NO_RESOURCES_NOW, String.valueOf(e.getMessage()));
        }
        try {
            order.applyTo(connection);
            return connection;
        } catch (MgcpException e) {
            connection.close();
            throw e;
        }
    }

    private MgcpMessage modify(MgcpMessage request, GatewayEndpoint endpoint, InetAddress callAgent)
            throws MgcpException {
        Connection connection = named(request, endpoint, ReturnCode.NO_CONNECTION_TO_MODIFY);
        if (request.parameter("I") == null) {
            throw new MgcpException(ReturnCode.WRONG_CONNECTION_ID, "it has no connection id");
        }
        ConnectionOrder.of(request).applyTo(connection);
        return request.answer(ReturnCode.OK).with(connection.localDescription(callAgent));
    }

    private MgcpMessage delete(MgcpMessage request, GatewayEndpoint endpoint) throws MgcpException {
        Connection connection = named(request, endpoint, ReturnCode.WRONG_CONNECTION_ID);
        disconnect(endpoint);
        if (request.parameter("I") == null) {
            return request.answer(ReturnCode.OK);
        }
        return request.answer(ReturnCode.DELETED)
                .with("P", connection.statistics().toConnectionParameters());
    }

    /** The endpoint's connection, if it has one and the ids in a request are that one's. */
    private static Connection named(MgcpMessage request, GatewayEndpoint endpoint, ReturnCode ifNone)
            throws MgcpException {
        Connection connection = endpoint.connection();
        if (connection == null) {
            throw new MgcpException(ifNone, endpoint.name() + " has no connection");
        }
        if (!isOfCall(request, connection)) {
            throw new MgcpException(ReturnCode.WRONG_CALL_ID, endpoint.name() + " has another call id");
        }
        String id = request.parameter("I");
        if (id != null && !id.equalsIgnoreCase(connection.id)) {
            throw new MgcpException(ReturnCode.WRONG_CONNECTION_ID, endpoint.name() + " has another connection id");
        }
        return connection;
    }

    private static boolean isOfCall(MgcpMessage request, Connection connection) {
        String callId = request.parameter("C");
        return callId == null || connection.ignoresCallId || callId.equalsIgnoreCase(connection.callId);
    }

    private void disconnect(GatewayEndpoint endpoint) {
        requireNonNull(endpoint.connection()).close();
        endpoint.setConnection(null);
        connected.remove(endpoint);
        host.onConnectionChanged(endpoint);
    }

    /** Tells the connections the time. */
    public void advance(long nowNanos) {
        for (int i = 0; i < connected.size(); i++) {
            requireNonNull(connected.get(i).connection()).media.advance(nowNanos);
        }
    }
}
