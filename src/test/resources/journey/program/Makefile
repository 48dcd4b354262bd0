all: from-c from-cxx

clean:
	rm -f from-c from-cxx
