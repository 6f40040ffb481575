// A loop whose second counter starts halfway.
pragma solidity >=0.8.0;

contract Phases {
    function run() public pure {
        uint x = 0;
        uint y = 5000;
        while (x < 10000) {
            x++;
            if (x > 5000) y++;
        }
        assert(y == 10000); // holds
    }

    function brief(uint n) public pure {
        uint y = 2;
        for (uint x = 1; x <= n; x++) {
            if (x > 2) y++;
        }
        assert(y < 3); // fails
    }
}
