#include <hillwalk/io/formats/or_library.hpp>

#include <iostream>

int main() {
    const hillwalk::io::document file("two", "2 10 0 0\n0 0\n3 4 6\n6 8 3\n");
    std::cout << hillwalk::io::read_or_library(file).customers() << '\n'; // 2
}
