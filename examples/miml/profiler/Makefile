CONFIGURATOR ?= $(if $(shell command -v configurator),configurator,node ../../../dist/configurator.cjs)
CFLAGS ?= -O2 -flto -Wall -Wextra
OBJECTS := fcfmain.o fcfutils.o

include miml.mk

profile: $(OBJECTS)
	$(CC) $(CFLAGS) -o $@ $^

$(OBJECTS): $(wildcard *.h)

miml.mk:
	$(CONFIGURATOR) generate -mch Main.miml

clean:
	rm -f profile *.o fcfmain.c fcfmain.h miml.mk

.PHONY: clean
