LDLIBS = -lm

hello-c: hello.c
	$(CC) $(CFLAGS) $(LDFLAGS) $< -o $@ $(LDLIBS)

install: hello-c
	install -D hello-c $(DESTDIR)/usr/bin/hello-c

clean:
	rm -f hello-c
