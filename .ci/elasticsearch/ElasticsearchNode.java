import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.codelibs.elasticsearch.runner.ElasticsearchClusterRunner;
import org.elasticsearch.http.HttpServerTransport;

/** Runs Elasticsearch on loopback for the tests, until standard input ends. It writes its port to a file. */
public class ElasticsearchNode {
    public static void main(String[] args) throws Exception {
        try {
            ElasticsearchClusterRunner runner = new ElasticsearchClusterRunner();
            runner.setMaxHttpPort(-1);
            runner.onBuild((number, settings) -> settings.put("discovery.type", "single-node")
                    .put("network.host", "127.0.0.1")
                    .put("http.port", "0")
                    .put("transport.port", "0")
                    .put("http.cors.enabled", false)
                    .put("cluster.routing.allocation.disk.threshold_enabled", false)
                    .put("indices.breaker.total.use_real_memory", false));
            runner.build("-basePath", args[0], "-numOfNode", "1", "-disableESLogger");
            runner.ensureYellow();
            HttpServerTransport http = runner.node().injector().getInstance(HttpServerTransport.class);
            Files.writeString(Path.of(args[0], "port"), "" + http.boundAddress().publishAddress().getPort());
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (Throwable failure) {
            failure.printStackTrace();
        }
        Runtime.getRuntime().halt(0);
    }
}
