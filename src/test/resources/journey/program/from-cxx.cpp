#include <iostream>

int main()
{
    std::cout << "Hello, from-cxx\n";
}
