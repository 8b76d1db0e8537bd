package io.igaroute.experiments.sumo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A running simulation, controlled with the few commands of SUMO's TraCI protocol that guidance needs. SUMO's own Java
 * client is in neither Maven Central nor Debian. Not thread-safe.
 */
public final class Traci implements AutoCloseable {
    private static final int STEP = 0x02;
    private static final int CLOSE = 0x7f;
    private static final int GET_VEHICLE = 0xa4;
    private static final int GET_SIMULATION = 0xab;
    private static final int SET_VEHICLE = 0xc4;
    private static final int SPEED = 0x40;
    private static final int ROAD = 0x50;
    private static final int LANE_POSITION = 0x56;
    private static final int ROUTE = 0x57;
    private static final int ROUTE_INDEX = 0x69;
    private static final int TELEPORTED = 0x76;
    private static final int ARRIVED = 0x7a;
    private static final int STRING_LIST = 0x0e;

    /**
     * Where a vehicle is.
     *
     * @param routeIndex the position in its route of the last edge that it entered; negative before it is inserted
     * @param road its edge; starts with a colon within a junction, and is empty while the vehicle is on no lane
     * @param meters from the start of its lane
     * @param speed in m/s
     */
    public record Vehicle(int routeIndex, String road, double meters, double speed) {}

    private interface Content {
        void write(DataOutputStream out) throws IOException;
    }

    private final SumoProcess sumo;
    private final Socket socket;
    private final DataInputStream in;

    /** Starts {@code sumo} in the folder, and waits until it has loaded its input. */
    public Traci(Path folder, List<String> arguments) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        List<String> all = new ArrayList<>(arguments);
        all.addAll(List.of("--remote-port", Integer.toString(port)));
        sumo = new SumoProcess(folder, "sumo", all);
        socket = connect(port);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    private Socket connect(int port) throws IOException {
        while (sumo.isAlive()) {
            try {
                return new Socket(InetAddress.getLoopbackAddress(), port);
            } catch (ConnectException notListeningYet) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
        throw sumo.failure();
    }

    /** Simulates up to this second. */
    public void advanceTo(double seconds) throws IOException {
        send(STEP, out -> out.writeDouble(seconds));
    }

    /** The vehicles that arrived during the last {@link #advanceTo}. */
    public List<String> arrived() throws IOException {
        return strings(get(GET_SIMULATION, ARRIVED, ""));
    }

    /** The vehicles that SUMO lifted out of a gridlock during the last {@link #advanceTo}. */
    public List<String> teleported() throws IOException {
        return strings(get(GET_SIMULATION, TELEPORTED, ""));
    }

    public Vehicle vehicle(String id) throws IOException {
        return new Vehicle(
                get(GET_VEHICLE, ROUTE_INDEX, id).getInt(),
                string(get(GET_VEHICLE, ROAD, id)),
                get(GET_VEHICLE, LANE_POSITION, id).getDouble(),
                get(GET_VEHICLE, SPEED, id).getDouble());
    }

    /** Replaces the rest of a route, from the edge that the vehicle entered last. Earlier edges keep their indexes. */
    public void setRoute(String id, List<String> edges) throws IOException {
        send(SET_VEHICLE, out -> {
            out.writeByte(ROUTE);
            write(out, id);
            out.writeByte(STRING_LIST);
            out.writeInt(edges.size());
            for (String edge : edges) write(out, edge);
        });
    }

    /** Ends the simulation, and waits until SUMO has written its files. */
    public void finish() throws IOException {
        send(CLOSE, out -> {});
        sumo.await();
    }

    /** The answer to a query, positioned at its value. */
    private ByteBuffer get(int command, int variable, String id) throws IOException {
        ByteBuffer answer = send(command, out -> {
            out.writeByte(variable);
            write(out, id);
        });
        skipHead(answer);
        answer.get(); // the variable
        string(answer); // the id
        answer.get(); // the value's type
        return answer;
    }

    /** Sends a message of one command, and returns the answer positioned after its status. */
    private ByteBuffer send(int command, Content content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        content.write(new DataOutputStream(bytes));
        // A length byte of 0 says that the command's length follows as an int. Lengths include their own bytes.
        int length = 1 + Integer.BYTES + 1 + bytes.size();
        ByteBuffer message = ByteBuffer.allocate(Integer.BYTES + length)
                .putInt(Integer.BYTES + length)
                .put((byte) 0)
                .putInt(length)
                .put((byte) command)
                .put(bytes.toByteArray());
        byte[] received;
        try {
            socket.getOutputStream().write(message.array());
            received = new byte[in.readInt() - Integer.BYTES];
            in.readFully(received);
        } catch (IOException sumoHasEnded) {
            sumo.await();
            throw sumoHasEnded;
        }
        ByteBuffer answer = ByteBuffer.wrap(received);
        skipHead(answer);
        boolean refused = answer.get() != 0;
        String reason = string(answer);
        if (refused) throw new IOException("SUMO refused a command: " + reason);
        return answer;
    }

    /** Skips the length and the id of a command. */
    private static void skipHead(ByteBuffer answer) {
        if (answer.get() == 0) answer.getInt();
        answer.get();
    }

    private static void write(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String string(ByteBuffer answer) {
        byte[] bytes = new byte[answer.getInt()];
        answer.get(bytes);
        return new String(bytes, UTF_8);
    }

    private static List<String> strings(ByteBuffer answer) {
        List<String> all = new ArrayList<>();
        for (int left = answer.getInt(); left > 0; left--) all.add(string(answer));
        return all;
    }

    @Override
    public void close() throws IOException {
        sumo.close();
        socket.close();
    }
}
