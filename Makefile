# Everything is installed into .rlib in this folder, so nothing needs root or touches your library.
LIBRARY := $(CURDIR)/.rlib
export R_LIBS := $(LIBRARY)$(if $(R_LIBS),:$(R_LIBS))
CORES := $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

# R runs make itself, and cannot pass on the job server of `make -j`.
unexport MAKEFLAGS MAKELEVEL
.NOTPARALLEL:
.PHONY: demo test install test-packages check-packages generate lint check sanitize fuzz bench site clean

demo: install
	@Rscript tools/demo.R

test: test-packages install
	Rscript tools/test.R

install:
	@Rscript tools/setup.R run
	@echo "Building lifeyears"
	@MAKEFLAGS=-j$(CORES) R CMD INSTALL --no-test-load -l .rlib . > .rlib/install.log 2>&1 || \
		{ cat .rlib/install.log; exit 1; }

test-packages check-packages:
	@Rscript tools/setup.R $(@:-packages=)

generate: check-packages
	Rscript tools/generate.R

lint: check-packages install
	tools/lint.sh

check: check-packages
	tools/check.sh

sanitize: test-packages
	tools/sanitize.sh

fuzz:
	tools/fuzz.sh

bench: install
	@Rscript tools/setup.R bench
	@for script in bench/*.R; do Rscript $$script || exit 1; done

site: install
	@Rscript tools/setup.R site
	Rscript -e 'pkgdown::build_site()'

clean:
	rm -rf .rlib site src/*.o src/core/*/*.o src/*.so
