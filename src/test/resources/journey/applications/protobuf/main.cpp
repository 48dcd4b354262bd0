#include <iostream>

#include "answer.pb.h"

int main() {
    Answer sent, received;
    sent.set_value(42);
    received.ParseFromString(sent.SerializeAsString());
    std::cout << received.value() << std::endl;
}
