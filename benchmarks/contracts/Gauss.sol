// A sum against its closed form.
pragma solidity >=0.8.0;

contract Gauss {
    function sum(uint n) public pure {
        require(n < 1000000);
        uint s = 0;
        for (uint i = 0; i < n; i++) s += i + 1;
        assert(2 * s == n * (n + 1)); // holds
    }

    function small(uint n) public pure {
        uint s = 0;
        for (uint i = 0; i < n; i++) s += i + 1;
        assert(s != 6); // fails
    }
}
