package io.igaroute.server.http;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.routing.ServerBusyException;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/**
 * The hopper behind the HTTP endpoints. It answers 503 if all search slots are taken. Once a client has hung up, it
 * starts no further matrix row for it, and no further route of a request that makes many, such as /compare.
 */
public class HttpHopper extends IgaHopper {
    private final Duration hangUpCheckInterval;
    private final DriverAccess drivers;

    /** The interval is how long a request runs until its connection is first checked, and between checks. */
    public HttpHopper(Duration hangUpCheckInterval, WriteGuard guard) {
        drivers = new DriverAccess(guard);
        this.hangUpCheckInterval = hangUpCheckInterval;
    }

    @Override
    public GHResponse route(GHRequest request) {
        if (ClientWatch.ofCurrentRequest(hangUpCheckInterval).getAsBoolean()) {
            throw new HangUpResponses.HangUpException();
        }
        GHResponse response = drivers.route(request, super::route);
        // GraphHopper's resources would turn any error of a response into a 400.
        for (Throwable error : response.getErrors()) {
            if (error instanceof ServerBusyException) throw ErrorResponses.busy(error.getMessage());
        }
        return response;
    }

    @Override
    public Matrix matrix(MatrixRequest request) {
        try {
            return super.matrix(request.setCancellation(ClientWatch.ofCurrentRequest(hangUpCheckInterval)));
        } catch (ServerBusyException e) {
            throw ErrorResponses.busy(e.getMessage());
        } catch (CancellationException e) {
            throw new HangUpResponses.HangUpException();
        }
    }
}
