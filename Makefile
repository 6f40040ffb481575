PREFIX ?= /usr/local
MVN ?= mvn -B -q
HOME_DIR := target/linearize
VERSION := $(shell sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
SOURCES := pom.xml solvers.properties README.md CHANGELOG.md $(shell find src/main src/build/java src/dist docs -type f)
BENCH := java -cp 'target/bench-classes:target/test-classes:$(HOME_DIR)/lib/*' linearize.bench

# Recipes read these from the environment, so that no character in them is taken for shell syntax.
export PREFIX DESTDIR CORPUS ONLY SAMPLE ASIDE FLAGS LIMIT JOBS SEED STAGES Z3

.PHONY: all test quick lint format install uninstall dist clean corpus bench bench-relational bench-programs bench-speed \
	bench-solve bench-regret bench-stalls bench-server bench-schedule bench-goals bench-ablation bench-classes

all: $(HOME_DIR)/bin/linearize

$(HOME_DIR)/bin/linearize: $(SOURCES)
	$(MVN) -Dmaven.test.skip=true package
	java -cp 'target/asm/*' src/build/java/Desugar.java target/linearize-$(VERSION).jar $(HOME_DIR)/lib/linearize.jar
	rm -rf $(HOME_DIR)/share
	cp -R src/dist/. solvers.properties $(HOME_DIR)
	java -cp '$(HOME_DIR)/lib/*' linearize.cli.Manual $(HOME_DIR)/share
	mkdir -p $(HOME_DIR)/share/doc
	cp -R README.md CHANGELOG.md docs $(HOME_DIR)/share/doc
	$(HOME_DIR)/libexec/make-archive

test: lint bench-classes
	mvn -B -ntp test

quick: all
	mvn -B -ntp test -DexcludedGroups=slow

lint:
	$(MVN) checkstyle:check
	$(MVN) -Ptypecheck compile

format:
	$(MVN) spotless:apply

install: all
	src/build/install

uninstall:
	src/build/install --remove

dist: all
	src/build/dist $(VERSION)

clean:
	rm -rf target

bench-classes: all
	@$(MVN) test-compile
	@javac -d target/bench-classes -cp 'target/test-classes:$(HOME_DIR)/lib/*' src/bench/java/linearize/bench/*.java

corpus: bench-classes
	@$(BENCH).CorpusBench

bench: bench-relational bench-programs

bench-relational: bench-classes
	@$(BENCH).RelationalBench

bench-programs: bench-classes
	@$(BENCH).ProgramBench

bench-speed: bench-classes
	@$(BENCH).SpeedBench

bench-solve: bench-classes
	@$(BENCH).SolveBench

bench-regret: bench-classes
	@$(BENCH).RegretBench

bench-stalls: bench-classes
	@$(BENCH).StallBench

bench-server: bench-classes
	@$(BENCH).ServerBench

bench-schedule: bench-classes
	@$(BENCH).ScheduleBench

bench-ablation: bench-classes
	@$(BENCH).AblationBench

bench-goals: bench-classes
	@$(BENCH).GoalsBench
