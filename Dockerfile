FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Darchive.format=dir -Dmaven.test.skip=true -pl app -am package \
 && mv app/target/trawl-*/trawl-* /opt/trawl

FROM eclipse-temurin:17-jre
# curl is for health checks. A new volume takes its owner from the folder that it covers.
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --user-group --create-home trawl \
 && install -d -o trawl -g trawl /data /state
COPY --from=build /opt/trawl /opt/trawl
ENV PATH=/opt/trawl/bin:$PATH
USER 10001
WORKDIR /data
ENTRYPOINT ["trawl"]
CMD ["--help"]
